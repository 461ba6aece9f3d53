package dev.fuzzysubstring.engine.sieve;

import static dev.fuzzysubstring.engine.sieve.Lanes.COUNT;
import static dev.fuzzysubstring.engine.sieve.Lanes.WORDS;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.Arrays;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** Follows the score along every strip, and tells which words may take it to a level. */
final class Peaks {
  private static final long EACH_BYTE = 0x0101010101010101L;

  /** In byte k, 56 - 8k. */
  private static final long DESCENT = 0x0008101820283038L;

  /** How far below the level each strip is before each word of the tile, and after the last. */
  private final long[] climbs = new long[Tile.SIZE + COUNT];

  void start(int level) {
    Arrays.fill(climbs, Tile.SIZE, climbs.length, level);
  }

  /** How far below the level a strip was before this word of the last tile. */
  int climb(int index) {
    return (int) climbs[index];
  }

  /** Moves over a tile, and returns a bit for each of its words that may reach the level. */
  long hopeful(Tile tile) {
    System.arraycopy(climbs, Tile.SIZE, climbs, 0, COUNT);
    long hopeful = 0;
    for (int at = 0; at < Tile.SIZE; at += COUNT) {
      hopeful |= hopeful(tile.ups, tile.downs, at) << at;
    }
    return hopeful;
  }

  /** Within a byte, the score gets at most as high as if all of the byte's ups came first. */
  private long hopeful(long[] upWords, long[] downWords, int at) {
    LongVector ups = LongVector.fromArray(WORDS, upWords, at);
    ups = ups.sub(ups.lanewise(LSHR, 1).and(0x55 * EACH_BYTE));
    ups = ups.and(0x33 * EACH_BYTE).add(ups.lanewise(LSHR, 2).and(0x33 * EACH_BYTE));
    ups = ups.add(ups.lanewise(LSHR, 4)).and(0x0F * EACH_BYTE);

    LongVector downs = LongVector.fromArray(WORDS, downWords, at);
    downs = downs.sub(downs.lanewise(LSHR, 1).and(0x55 * EACH_BYTE));
    downs = downs.and(0x33 * EACH_BYTE).add(downs.lanewise(LSHR, 2).and(0x33 * EACH_BYTE));
    downs = downs.add(downs.lanewise(LSHR, 4)).and(0x0F * EACH_BYTE);

    // Running sums of the bytes' steps, with 8 added to each so that none is negative.
    LongVector sums = ups.add(8 * EACH_BYTE).sub(downs);
    sums = sums.add(sums.lanewise(LSHL, 8));
    sums = sums.add(sums.lanewise(LSHL, 16));
    sums = sums.add(sums.lanewise(LSHL, 32));
    LongVector climb = LongVector.fromArray(WORDS, climbs, at);
    climb.add(Long.SIZE).sub(sums.lanewise(LSHR, 56)).intoArray(climbs, at + COUNT);

    LongVector start = climb.max(0).min(Long.SIZE).neg().add(Long.SIZE);
    start = start.or(start.lanewise(LSHL, 8));
    start = start.or(start.lanewise(LSHL, 16));
    start = start.or(start.lanewise(LSHL, 32));
    // Each byte is now 128, plus its peak, less the climb.
    return sums.add(downs)
        .add(DESCENT)
        .add(start)
        .and(EACH_BYTE << 7)
        .compare(VectorOperators.NE, 0)
        .toLong();
  }
}
