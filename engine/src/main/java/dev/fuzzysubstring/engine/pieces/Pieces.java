package dev.fuzzysubstring.engine.pieces;

import java.util.Arrays;

/**
 * How entries of one length are cut, and how their limit is shared out. Immutable.
 *
 * <p>The shares add up to one more than the limit. So a match has a piece that costs less than its
 * share, and even one from which on the costs stay below the shares to the entry's end: that is the
 * suffix filter of Kärkkäinen and Na. An edit counts for the piece that it starts in.
 */
final class Pieces {
  final int limit;
  final int count;

  /** For each row, the shares of the pieces before its own, and of those after it. */
  final short[] earlier;

  final short[] later;

  Pieces(int m, int limit, int count) {
    this.limit = limit;
    this.count = count;
    earlier = new short[m + 1];
    later = new short[m + 1];
    for (int piece = 0, before = 0; piece < count; before += share(piece++)) {
      Arrays.fill(earlier, start(piece), m + 1, (short) before);
      Arrays.fill(later, start(piece), m + 1, (short) (limit + 1 - before - share(piece)));
    }
  }

  int start(int piece) {
    return (later.length - 1) * piece / count;
  }

  /** The last gets the least, since no piece after it helps to rule it out. */
  int share(int piece) {
    return (limit + count - piece) / count;
  }
}
