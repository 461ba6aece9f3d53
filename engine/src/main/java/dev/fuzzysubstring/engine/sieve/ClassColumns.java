package dev.fuzzysubstring.engine.sieve;

import static dev.fuzzysubstring.engine.sieve.Lanes.COUNT;
import static dev.fuzzysubstring.engine.sieve.Lanes.WORDS;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;

/** Turns a word of each strip from {@link Planes} into a vector of classes for each column. */
final class ClassColumns {
  private static final int STRIPS = CostStrips.STRIPS;
  private static final long EACH_BYTE = 0x0101010101010101L;

  /** For each plane, eight vectors. Strip s starts in lane s / 8 of vector s % 8. */
  private final long[] words = new long[Codes.BITS * STRIPS];

  /** Takes the words {@code first + strip * stride}. */
  void load(long[] text, int first, int stride, byte[] classes, int at) {
    for (int strip = 0; strip < STRIPS; strip++) {
      int from = (first + strip * stride) * Codes.BITS;
      int to = strip % Long.BYTES * COUNT + strip / Long.BYTES;
      for (int plane = 0; plane < Codes.BITS; plane++) {
        words[plane * STRIPS + to] = text[from + plane];
      }
    }
    // Byte k of vector v changes places with byte v of vector k.
    swap(4, 0x00000000FFFFFFFFL);
    swap(2, 0x0000FFFF0000FFFFL);
    swap(1, 0x00FF00FF00FF00FFL);
    for (int vector = 0; vector < Long.BYTES; vector++) {
      spread(vector * COUNT, classes, at + vector * Byte.SIZE * STRIPS);
    }
  }

  private void swap(int distance, long lower) {
    int bits = Byte.SIZE * distance;
    for (int vector = 0; vector < Codes.BITS * Long.BYTES; vector++) {
      if ((vector & distance) == 0) {
        LongVector one = LongVector.fromArray(WORDS, words, vector * COUNT);
        LongVector other = LongVector.fromArray(WORDS, words, (vector + distance) * COUNT);
        LongVector change = one.lanewise(LSHR, bits).lanewise(XOR, other).and(lower);
        change.lanewise(LSHL, bits).lanewise(XOR, one).intoArray(words, vector * COUNT);
        change.lanewise(XOR, other).intoArray(words, (vector + distance) * COUNT);
      }
    }
  }

  /** Each byte now has eight columns of one strip. */
  private void spread(int from, byte[] classes, int at) {
    LongVector bit0 = LongVector.fromArray(WORDS, words, from);
    LongVector bit1 = LongVector.fromArray(WORDS, words, from + STRIPS);
    LongVector bit2 = LongVector.fromArray(WORDS, words, from + 2 * STRIPS);
    LongVector bit3 = LongVector.fromArray(WORDS, words, from + 3 * STRIPS);
    LongVector bit4 = LongVector.fromArray(WORDS, words, from + 4 * STRIPS);
    for (int column = 0; column < Byte.SIZE; column++) {
      bit0.lanewise(LSHR, column)
          .and(EACH_BYTE)
          .or(bit1.lanewise(LSHR, column).and(EACH_BYTE).lanewise(LSHL, 1))
          .or(bit2.lanewise(LSHR, column).and(EACH_BYTE).lanewise(LSHL, 2))
          .or(bit3.lanewise(LSHR, column).and(EACH_BYTE).lanewise(LSHL, 3))
          .or(bit4.lanewise(LSHR, column).and(EACH_BYTE).lanewise(LSHL, 4))
          .reinterpretAsBytes()
          .intoArray(classes, at + column * STRIPS);
    }
  }
}
