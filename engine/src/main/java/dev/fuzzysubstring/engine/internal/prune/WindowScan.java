package dev.fuzzysubstring.engine.internal.prune;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.Alphabet;
import dev.fuzzysubstring.engine.internal.Symbols;
import dev.fuzzysubstring.engine.internal.kernel.Kernel;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Tells which windows of the query a pair that shares enough may take in, by one run of the 0/1
 * network on each. That takes as many rows as one scan of the whole query.
 *
 * <p>A pair's {@code shared}, times 1 - t, is {@code L - t g n - t (1 - g) k}, which adds up over
 * the windows that its part crosses. A scan bounds h, the best {@code L - t g n} of a window with
 * any span. So a window within the part adds at most {@code h - t (1 - g) w}, and one at either of
 * its ends at most {@code h (1 - t) / (1 - t g)}. A window is needed only if some run of windows
 * through it adds up to enough.
 */
public final class WindowScan {
  /** A lower threshold lets more through, and at 1 the sums above would all be 0. */
  private static final double HIGHEST_THRESHOLD = 0.9;

  private final int width;
  private final double t;
  private final double g;
  private final int density;
  private final MatchMasks masks;
  private final Kernel kernel;
  private final Budget budget;
  private final int[][] windows;
  private final byte[][] carries;
  private final int[] heights;
  private final int[] peaks;

  /** For each window, the most that a run from the first to this one can have, if it goes on. */
  private final double[] before;

  private final long[] ups = new long[Kernel.TILE_WORDS];
  private final long[] downs = new long[Kernel.TILE_WORDS];
  private final Walk walk = new Walk();
  private final BitSet needed = new BitSet();

  public WindowScan(Alphabet alphabet, Criteria criteria, Kernel kernel, Budget budget) {
    int[] query = alphabet.query();
    // Longer windows have chance matches at the two ends that add up to enough by themselves.
    width = Math.max(4, Math.min(64, criteria.minShared() * 7 / 10));
    t = Math.min(HIGHEST_THRESHOLD, criteria.minSimilarity());
    g = criteria.gapPenalty();
    density = (int) (ZeroOneScan.SCALE * t * g * (1 - 1e-12));
    masks = new MatchMasks(alphabet, kernel, budget);
    this.kernel = kernel;
    this.budget = budget;
    windows = new int[(query.length + width - 1) / width][];
    Arrays.setAll(
        windows,
        k -> Arrays.copyOfRange(query, k * width, Math.min(query.length, (k + 1) * width)));
    carries = new byte[windows.length][width + 1];
    heights = new int[windows.length];
    peaks = new int[windows.length];
    before = new double[windows.length];
  }

  /** The rows of each window but the last. */
  public int width() {
    return width;
  }

  /** Valid until the next call. */
  public BitSet needed(Symbols text, int from, int to, double shared) {
    scan(text, from, to);
    double goal = shared * (1 - t) - 1e-6;
    double run = 0;
    for (int k = 0; k < windows.length; k++) {
      before[k] = run;
      run = Math.max(atEnd(k), run + within(k));
    }
    needed.clear();
    double after = 0;
    for (int k = windows.length - 1; k >= 0; k--) {
      needed.set(
          k,
          Math.max(before[k] + within(k) + after, atEnd(k) + Math.max(before[k], after)) >= goal);
      after = Math.max(atEnd(k), after + within(k));
    }
    return needed;
  }

  private double within(int window) {
    return bound(window) - t * (1 - g) * windows[window].length;
  }

  private double atEnd(int window) {
    return bound(window) * (1 - t) / (1 - t * g);
  }

  /** The scan rounds down by less than 1. */
  private double bound(int window) {
    return Math.min(peaks[window] + 1, windows[window].length * (1 - t * g));
  }

  private void scan(Symbols text, int from, int to) {
    masks.forget();
    Arrays.fill(heights, 0);
    Arrays.fill(peaks, 0);
    for (int tile = from; tile < to; tile += Kernel.TILE_COLUMNS) {
      int columns = Math.min(Kernel.TILE_COLUMNS, to - tile);
      int words = MatchMasks.words(columns);
      long[] bits = masks.load(text, tile, tile + columns);
      for (int k = 0; k < windows.length; k++) {
        if (tile == from) {
          Arrays.fill(carries[k], (byte) 0);
        }
        // A tile is whole periods of the top steps.
        for (int word = 0; word < words; word++) {
          ups[word] = ~ZeroOneScan.topWord(density, word);
        }
        kernel.lcsRows(windows[k], bits, words, ups, 0, carries[k]);
        for (int word = 0; word < words; word++) {
          long top = ZeroOneScan.topWord(density, word);
          downs[word] = ups[word] & top;
          ups[word] = ~(ups[word] | top);
        }
        walk.start(ups, downs, columns, heights[k]);
        while (walk.advanceTo(peaks[k] + 1)) {
          peaks[k] = walk.height();
        }
        heights[k] = walk.height();
        budget.spend((10L + width) * words);
      }
    }
  }
}
