package dev.fuzzysubstring.engine;

import dev.fuzzysubstring.engine.internal.global.BandedLcs;
import dev.fuzzysubstring.engine.internal.global.BitParallelLcs;
import dev.fuzzysubstring.engine.internal.global.BoundaryLcs;
import dev.fuzzysubstring.engine.internal.global.DominantMatchLcs;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.metrics.Alignment;
import dev.fuzzysubstring.engine.work.Budget;

/**
 * The longest common subsequence of two whole sequences. Below, p is its length and k = n - p. All
 * methods need linear space, and the four lengths are equal.
 */
public final class GlobalLcs {
  private GlobalLcs() {}

  /** Bit-parallel, in O(mn / 64): the usual choice. */
  public static int length(int[] x, int[] y) {
    return BitParallelLcs.length(Grid.of(x, y));
  }

  /** In O(np), for dissimilar sequences. */
  public static int lengthByDominantMatches(int[] x, int[] y) {
    return DominantMatchLcs.length(Grid.of(x, y));
  }

  /** In O(nk), for similar sequences. */
  public static int lengthOfSimilar(int[] x, int[] y) {
    return BoundaryLcs.length(x, y);
  }

  /** In O(kp), for sequences that are either similar or dissimilar. */
  public static int lengthOfSimilarOrDissimilar(int[] x, int[] y) {
    return BandedLcs.length(Grid.of(x, y));
  }

  /** For each symbol of x, the index of its partner in y in one longest alignment, or -1. */
  public static int[] alignment(int[] x, int[] y) {
    return Alignment.partners(x, y, Budget.unlimited());
  }
}
