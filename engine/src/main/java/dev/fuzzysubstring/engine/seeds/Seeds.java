package dev.fuzzysubstring.engine.seeds;

import java.util.Arrays;

/**
 * How entries of one length are cut, and how their limit is shared out. Immutable.
 *
 * <p>The shares add up to one more than the limit. So a match has a seed that costs less than its
 * share, and even one from which on the costs stay below the shares to the entry's end: that is the
 * suffix filter of Kärkkäinen and Na. An edit counts for the seed that it starts in.
 */
final class Seeds {
  final int limit;
  final int count;

  /** For each row, the shares of the seeds before its own, and of those after it. */
  final short[] earlier;

  final short[] later;

  Seeds(int m, int limit, int count) {
    this.limit = limit;
    this.count = count;
    earlier = new short[m + 1];
    later = new short[m + 1];
    for (int seed = 0, before = 0; seed < count; before += share(seed++)) {
      Arrays.fill(earlier, start(seed), m + 1, (short) before);
      Arrays.fill(later, start(seed), m + 1, (short) (limit + 1 - before - share(seed)));
    }
  }

  int start(int seed) {
    return (later.length - 1) * seed / count;
  }

  /**
   * The share of the limit that a seed gets. The last gets the least, since no seed after it helps
   * to rule it out.
   */
  int share(int seed) {
    return (limit + count - seed) / count;
  }
}
