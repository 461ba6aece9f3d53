package dev.fuzzysubstring.engine.internal.seaweed;

/**
 * Counts the seaweeds that start at or after one wire and end before another, in O(log N): the sum
 * in the paper's Theorem 1. A wavelet matrix, of O(N log N) bits.
 */
public final class DominanceCounter {
  // For each bit of the origins, highest first: that bit of each, and the ones before each word.
  private final long[][] bits;
  private final int[][] onesBefore;
  private final int size;

  public DominanceCounter(int[] origins) {
    size = origins.length;
    int levels = Integer.SIZE - Integer.numberOfLeadingZeros(size);
    bits = new long[levels][size / Long.SIZE + 1];
    onesBefore = new int[levels][size / Long.SIZE + 1];
    int[] order = origins;
    for (int level = levels - 1; level >= 0; level--) {
      for (int k = 0; k < size; k++) {
        bits[level][k >>> 6] |= ((order[k] >>> level) & 1L) << k;
      }
      for (int word = 1; word < bits[level].length; word++) {
        onesBefore[level][word] =
            onesBefore[level][word - 1] + Long.bitCount(bits[level][word - 1]);
      }
      // The next level sees those with a zero here first.
      int[] next = new int[size];
      for (int k = 0; k < size; k++) {
        next[descend(level, k, (order[k] >>> level) & 1)] = order[k];
      }
      order = next;
    }
  }

  /** The number of outputs below {@code endsBefore} whose origin is at least {@code startsFrom}. */
  public int count(int startsFrom, int endsBefore) {
    int from = 0;
    int to = endsBefore;
    int greater = 0;
    for (int level = bits.length - 1; level >= 0; level--) {
      int bit = (startsFrom >>> level) & 1;
      if (bit == 0) {
        greater += ones(level, to) - ones(level, from);
      }
      from = descend(level, from, bit);
      to = descend(level, to, bit);
    }
    return greater + to - from;
  }

  private int descend(int level, int index, int bit) {
    return bit == 0 ? index - ones(level, index) : size - ones(level, size) + ones(level, index);
  }

  private int ones(int level, int before) {
    return onesBefore[level][before >>> 6]
        + Long.bitCount(bits[level][before >>> 6] & ((1L << before) - 1));
  }
}
