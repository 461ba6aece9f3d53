package dev.fuzzysubstring.engine.internal.global;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * LCS of similar strings in O(nk), without match lists (the paper's section 6).
 *
 * <p>With ones from the left and zeros from the top, a comparator acts only on a <i>1-0
 * boundary</i>: a one on its lower wire and a zero on its upper. No stage has more than k + 1 of
 * them.
 */
public final class BoundaryLcs {
  private BoundaryLcs() {}

  public static int length(int[] x, int[] y) {
    int m = x.length;
    int n = y.length;
    if (m == 0 || n == 0) {
      return 0;
    }
    boolean[] ones = new boolean[m + n];
    Arrays.fill(ones, 0, m, true);
    int[] boundaries = new int[m + n];
    int[] next = new int[m + n];
    boundaries[0] = m - 1;
    int count = 1;
    for (int stage = 0; stage < m + n - 1; stage++) {
      for (int k = 0; k < count; k++) {
        int wire = boundaries[k];
        int twiceRow = stage + m - 1 - wire;
        int i = twiceRow / 2;
        int j = stage - i;
        if (twiceRow % 2 == 0 && i >= 0 && i < m && j >= 0 && j < n && x[i] != y[j]) {
          ones[wire] = false;
          ones[wire + 1] = true;
        }
      }
      // A boundary can only have stayed, or have moved to a neighbouring wire.
      int nextCount = 0;
      for (int k = 0, wire = 0; k < count; k++) {
        int last = Math.min(boundaries[k] + 1, m + n - 2);
        for (wire = Math.max(wire, boundaries[k] - 1); wire <= last; wire++) {
          if (ones[wire] && !ones[wire + 1]) {
            next[nextCount++] = wire;
          }
        }
      }
      int[] spare = boundaries;
      boundaries = next;
      next = spare;
      count = nextCount;
    }
    return (int) IntStream.range(0, n).filter(wire -> ones[wire]).count();
  }
}
