package dev.fuzzysubstring.engine.sieve;

import static dev.fuzzysubstring.engine.sieve.Lanes.COUNT;
import static dev.fuzzysubstring.engine.sieve.Lanes.WORDS;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;

/**
 * A few words of every strip, and the 0/1 network on them. The recurrence is the scalar kernel's,
 * in each lane by itself, so no carry ever crosses from one lane to another.
 */
final class Tile {
  static final int WIDTH = 4;

  /** A vector for each word. */
  static final int SIZE = WIDTH * COUNT;

  private final long[] planes = new long[Codes.BITS * SIZE];
  private final long[] masks = new long[Codes.CLASSES * SIZE];

  /** After the rows: where the score of the best span that ends there steps up, and down. */
  final long[] ups = new long[SIZE];

  final long[] downs = new long[SIZE];

  /** Makes the match masks of so many classes, for the words from {@code first + lane * stride}. */
  void load(long[] text, int first, int stride, int classes) {
    for (int lane = 0; lane < COUNT; lane++) {
      int from = (first + lane * stride) * Codes.BITS;
      for (int k = 0; k < WIDTH * Codes.BITS; k++) {
        planes[k * COUNT + lane] = text[from + k];
      }
    }
    for (int word = 0; word < WIDTH; word++) {
      decode(word, classes);
    }
  }

  private void decode(int word, int classes) {
    int from = word * Codes.BITS * COUNT;
    LongVector bit0 = LongVector.fromArray(WORDS, planes, from);
    LongVector bit1 = LongVector.fromArray(WORDS, planes, from + COUNT);
    LongVector bit2 = LongVector.fromArray(WORDS, planes, from + 2 * COUNT);
    LongVector bit3 = LongVector.fromArray(WORDS, planes, from + 3 * COUNT);
    LongVector bit4 = LongVector.fromArray(WORDS, planes, from + 4 * COUNT);
    for (int first = 0; first < classes; first += 4) {
      LongVector high =
          bit2.lanewise(XOR, ((first >> 2) & 1) - 1L)
              .and(bit3.lanewise(XOR, ((first >> 3) & 1) - 1L))
              .and(bit4.lanewise(XOR, (first >> 4) - 1L));
      LongVector upper = high.and(bit1);
      LongVector lower = high.lanewise(XOR, upper);
      int at = first * SIZE + word * COUNT;
      lower.and(bit0.not()).intoArray(masks, at);
      lower.and(bit0).intoArray(masks, at + SIZE);
      upper.and(bit0.not()).intoArray(masks, at + 2 * SIZE);
      upper.and(bit0).intoArray(masks, at + 3 * SIZE);
    }
  }

  /**
   * Runs the 0/1 network down the rows. The four words stay in registers.
   *
   * @param rows the query's classes
   * @param tops the steps along the top, a word for each of the tile's
   * @param carries a vector for each row, from the tile before and then into the next
   */
  void lcsRows(byte[] rows, long[] tops, long[] carries) {
    LongVector flat0 = LongVector.broadcast(WORDS, ~tops[0]);
    LongVector flat1 = LongVector.broadcast(WORDS, ~tops[1]);
    LongVector flat2 = LongVector.broadcast(WORDS, ~tops[2]);
    LongVector flat3 = LongVector.broadcast(WORDS, ~tops[3]);
    for (int row = 0; row < rows.length; row++) {
      int mask = rows[row] * SIZE;
      LongVector carry = LongVector.fromArray(WORDS, carries, row * COUNT);
      LongVector matched;
      LongVector sum;

      matched = LongVector.fromArray(WORDS, masks, mask).and(flat0);
      sum = matched.add(flat0).add(carry);
      flat0 = matched.lanewise(XOR, flat0).or(sum);
      carry = sum.lanewise(XOR, flat0).or(matched).lanewise(LSHR, 63);

      matched = LongVector.fromArray(WORDS, masks, mask + COUNT).and(flat1);
      sum = matched.add(flat1).add(carry);
      flat1 = matched.lanewise(XOR, flat1).or(sum);
      carry = sum.lanewise(XOR, flat1).or(matched).lanewise(LSHR, 63);

      matched = LongVector.fromArray(WORDS, masks, mask + 2 * COUNT).and(flat2);
      sum = matched.add(flat2).add(carry);
      flat2 = matched.lanewise(XOR, flat2).or(sum);
      carry = sum.lanewise(XOR, flat2).or(matched).lanewise(LSHR, 63);

      matched = LongVector.fromArray(WORDS, masks, mask + 3 * COUNT).and(flat3);
      sum = matched.add(flat3).add(carry);
      flat3 = matched.lanewise(XOR, flat3).or(sum);
      carry = sum.lanewise(XOR, flat3).or(matched).lanewise(LSHR, 63);

      carry.intoArray(carries, row * COUNT);
    }
    LongVector zero = LongVector.zero(WORDS);
    zero.or(flat0).intoArray(ups, 0);
    zero.or(flat1).intoArray(ups, COUNT);
    zero.or(flat2).intoArray(ups, 2 * COUNT);
    zero.or(flat3).intoArray(ups, 3 * COUNT);

    for (int word = 0; word < WIDTH; word++) {
      LongVector flat = LongVector.fromArray(WORDS, ups, word * COUNT);
      flat.and(tops[word]).intoArray(downs, word * COUNT);
      flat.or(tops[word]).not().intoArray(ups, word * COUNT);
    }
  }
}
