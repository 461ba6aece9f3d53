package dev.fuzzysubstring.engine.sieve;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors of the sieve. Loading this class needs the Vector API.
 *
 * <p>In this package, a vector that is carried round a loop is only ever an argument, as in {@code
 * zero.or(carried)}. To inline a call on it, the JIT would need a type profile. A busy JVM may
 * compile without one, and then puts every vector on the heap.
 */
final class Lanes {
  static final VectorSpecies<Long> WORDS =
      LongVector.SPECIES_PREFERRED.length() > 8
          ? LongVector.SPECIES_512
          : LongVector.SPECIES_PREFERRED;
  static final VectorSpecies<Byte> BYTES = WORDS.withLanes(byte.class);
  static final int COUNT = WORDS.length();

  private Lanes() {}
}
