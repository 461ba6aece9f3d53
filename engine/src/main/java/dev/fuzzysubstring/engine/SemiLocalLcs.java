package dev.fuzzysubstring.engine;

import dev.fuzzysubstring.engine.internal.seaweed.DominanceCounter;
import dev.fuzzysubstring.engine.internal.seaweed.Seaweeds;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The implicit highest-score matrix of two sequences x and y (the paper's section 2): m + n
 * critical points, from which the LCS length of many pairs of substrings follows in O(log(m + n)).
 *
 * <p>Ranges include their start and exclude their end. Instances are immutable.
 */
public final class SemiLocalLcs {
  /**
   * Where one seaweed starts and ends: the paper's half-integer coordinates, rounded down.
   *
   * @param start the column of y where it enters, or {@code -1 - i} for row i on the left side
   * @param end the column of y where it leaves, or {@code m + n - 1 - i} for row i on the right
   *     side
   */
  public record CriticalPoint(int start, int end) {}

  private final int m;
  private final int n;
  private final int[] origins;
  private final DominanceCounter counter;

  private SemiLocalLcs(int m, int n, int[] origins) {
    this.m = m;
    this.n = n;
    this.origins = origins;
    this.counter = new DominanceCounter(origins);
  }

  /** Compares x with y by the algorithm that suits them. */
  public static SemiLocalLcs of(int[] x, int[] y) {
    return of(x, y, Algorithm.AUTO);
  }

  /** Compares x with y by the given algorithm. */
  public static SemiLocalLcs of(int[] x, int[] y, Algorithm algorithm) {
    Grid grid = Grid.of(x, y);
    int[] origins = new Seaweeds(Kernels.best(), Budget.unlimited()).comb(grid, algorithm);
    return new SemiLocalLcs(x.length, y.length, Arrays.copyOf(origins, x.length + y.length));
  }

  /** The m + n core critical points, in the order of their ends. */
  public List<CriticalPoint> criticalPoints() {
    return IntStream.range(0, m + n)
        .mapToObj(end -> new CriticalPoint(origins[end] - m, end))
        .toList();
  }

  /** The LCS length of x and {@code y[from, to)}. */
  public int stringSubstring(int from, int to) {
    Objects.checkFromToIndex(from, to, n);
    return to - from - counter.count(m + from, to);
  }

  /** The LCS length of {@code x[from, to)} and y. */
  public int substringString(int from, int to) {
    Objects.checkFromToIndex(from, to, m);
    return n - counter.count(m - from, m + n - to);
  }

  /** The LCS length of {@code x[0, xEnd)} and {@code y[yStart, n)}. */
  public int prefixSuffix(int xEnd, int yStart) {
    Objects.checkFromToIndex(0, xEnd, m);
    Objects.checkFromToIndex(yStart, n, n);
    return n - yStart - counter.count(m + yStart, m + n - xEnd);
  }

  /** The LCS length of {@code x[xStart, m)} and {@code y[0, yEnd)}. */
  public int suffixPrefix(int xStart, int yEnd) {
    Objects.checkFromToIndex(xStart, m, m);
    Objects.checkFromToIndex(0, yEnd, n);
    return yEnd - counter.count(m - xStart, yEnd);
  }

  /** The LCS length of x and each window {@code y[i, i + width)}, by i, in O(n) altogether. */
  public int[] windows(int width) {
    Objects.checkFromToIndex(0, width, n);
    int[] lengths = new int[n - width + 1];
    // A seaweed costs one symbol in each window that holds both its ends. Sum those as differences.
    for (int end = 0; end < n; end++) {
      int firstWindow = Math.max(0, end - width + 1);
      int lastWindow = Math.min(origins[end] - m, n - width);
      if (firstWindow <= lastWindow) {
        lengths[firstWindow]--;
        if (lastWindow < n - width) {
          lengths[lastWindow + 1]++;
        }
      }
    }
    lengths[0] += width;
    for (int i = 1; i < lengths.length; i++) {
      lengths[i] += lengths[i - 1];
    }
    return lengths;
  }
}
