package dev.fuzzysubstring.engine.internal.shared;

import static dev.fuzzysubstring.engine.internal.shared.WindowColumns.GROUP;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.ZeroOneScan;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Tells which windows of the query a pair that shares enough may take in, by one run of the 0/1
 * network on each.
 *
 * <p>A pair's {@code shared}, times 1 - t, is {@code L - t g n - t (1 - g) k}, which adds up over
 * the windows that its part crosses. A scan bounds h, the best {@code L - t g n} of a window with
 * any span. So a window within the part adds at most {@code h - t (1 - g) w}, and one at either of
 * its ends at most {@code h (1 - t) / (1 - t g)}. A window is needed only if some run of windows
 * through it adds up to enough.
 */
final class WindowScan {
  /** A lower threshold lets more through, and at 1 the sums above would all be 0. */
  private static final double HIGHEST_THRESHOLD = 0.9;

  /** So many columns go between two looks at the budget. */
  private static final int STRETCH = 1 << 14;

  private final Alphabet alphabet;
  private final int width;
  private final double t;
  private final double g;
  private final byte[] topSteps = new byte[ZeroOneScan.SCALE];
  private final int[] narrowOffsets = new int[128];
  private final WindowColumns loops;
  private final Budget budget;
  private final int[] peaks;

  /** For each window, the most that a run from the first to this one can have, if it goes on. */
  private final double[] before;

  private final BitSet needed = new BitSet();
  private int[] columns = {};

  // The group of windows that is being scanned, by its first. Masks for all would take quadratic
  // room.
  private int loaded;
  private final int[] masks;
  private final int[] flat = new int[GROUP];
  private final int[] groupPeaks = new int[GROUP];

  WindowScan(Alphabet alphabet, Criteria criteria, Kernel kernel, Budget budget) {
    this.alphabet = alphabet;
    // Longer windows have chance matches at the two ends that add up to enough by themselves.
    width = Math.max(4, Math.min(WindowColumns.MAX_ROWS, criteria.minShared() * 7 / 10));
    t = Math.min(HIGHEST_THRESHOLD, criteria.minSimilarity());
    g = criteria.gapPenalty();
    int density = (int) (ZeroOneScan.SCALE * t * g * (1 - 1e-12));
    for (int j = 0; j < topSteps.length; j++) {
      topSteps[j] = (byte) ((ZeroOneScan.topWord(density, j / Long.SIZE) >>> j) & 1);
    }
    Arrays.setAll(narrowOffsets, symbol -> alphabet.code(symbol) * GROUP);
    loops = kernel.isVector() ? new VectorWindowColumns() : new WindowColumns();
    this.budget = budget;
    peaks = new int[(alphabet.query().length + width - 1) / width];
    before = new double[peaks.length];
    masks = new int[alphabet.size() * GROUP];
    toggleMasks(loaded);
  }

  /** What a scan and the exact stage hold, beside the buffers that they charge. */
  static long bytesFor(Alphabet alphabet) {
    return 4000 + (long) Integer.BYTES * (GROUP * alphabet.size() + alphabet.query().length);
  }

  /** The rows of each window but the last. */
  int width() {
    return width;
  }

  /** The windows that a pair which shares so much may take in. Valid until the next call. */
  BitSet needed(Symbols text, int from, int to, double shared) {
    scan(text, from, to);
    double goal = shared * (1 - t) - 1e-6;
    double run = 0;
    for (int k = 0; k < peaks.length; k++) {
      before[k] = run;
      run = Math.max(atEnd(k), run + within(k));
    }
    needed.clear();
    double after = 0;
    for (int k = peaks.length - 1; k >= 0; k--) {
      needed.set(
          k,
          Math.max(before[k] + within(k) + after, atEnd(k) + Math.max(before[k], after)) >= goal);
      after = Math.max(atEnd(k), after + within(k));
    }
    return needed;
  }

  private double within(int window) {
    return bound(window) - t * (1 - g) * rows(window);
  }

  private double atEnd(int window) {
    return bound(window) * (1 - t) / (1 - t * g);
  }

  /** The scan rounds down by less than 1. */
  private double bound(int window) {
    return Math.min(peaks[window] + 1, rows(window) * (1 - t * g));
  }

  private int rows(int window) {
    return Math.min(width, alphabet.query().length - window * width);
  }

  private void scan(Symbols text, int from, int to) {
    int n = to - from;
    columns = budget.ints(columns, n);
    readColumns(text, from, n, columns);
    for (int first = 0; first < peaks.length; first += GROUP) {
      if (first != loaded) {
        toggleMasks(loaded);
        toggleMasks(first);
        loaded = first;
      }
      int windows = Math.min(GROUP, peaks.length - first);
      Arrays.fill(flat, (1 << width) - 1);
      Arrays.fill(groupPeaks, 0);
      for (int done = 0; done < n; done += STRETCH) {
        int end = Math.min(n, done + STRETCH);
        loops.scan(masks, width, columns, done, end, flat, groupPeaks, windows);
        budget.spend(4L * (end - done) + (long) GROUP * width);
      }
      System.arraycopy(groupPeaks, 0, peaks, first, windows);
    }
  }

  /** Wide symbols get a loop of their own, so that the first has no branch. */
  private void readColumns(Symbols text, int from, int n, int[] into) {
    byte[] narrow = text.narrow();
    for (int j = 0; j < n; j++) {
      into[j] = narrowOffsets[narrow[from + j] & 0x7F] + topSteps[j & (ZeroOneScan.SCALE - 1)];
    }
    for (int k = from; (k = text.nextWide(k, from + n)) < from + n; k++) {
      into[k - from] = alphabet.code(text.get(k)) * GROUP + (into[k - from] & 1);
    }
  }

  /** Sets the rows of the group that starts with this window, or clears them again. */
  private void toggleMasks(int first) {
    for (int window = first; window < Math.min(peaks.length, first + GROUP); window++) {
      for (int row = 0; row < rows(window); row++) {
        masks[alphabet.query()[window * width + row] * GROUP + window - first] ^= 1 << row;
      }
    }
  }
}
