package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.symbols.Clusters;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * All pieces of a text: the best pair, then the best that does not overlap it, and so on. For one
 * thread.
 *
 * <p>One pass notes the best pair that ends in each column. Taking a piece changes nothing before
 * it. After it, a note may be too high, since its pair may start in the piece. That shows when its
 * turn comes and its start is looked for, and only then is the text up to there aligned again.
 */
final class PieceSearch {
  private static final int LEAST_REALIGNED = 64;

  // Where gaps cost next to nothing, each piece spoils all the notes after it. The work must still
  // be linear.
  private static final int MOST_PASSES = 32;
  private static final int FREE_COLUMNS = 1_000_000;

  private final SharedMetric metric;
  private final WindowScan scan;
  private final BestPair pairs;
  private final Budget budget;
  private final Set<Step> steps;
  private final long least;

  /** Takes the metric of pieces, and where to note the steps that it reaches. */
  PieceSearch(SharedMetric metric, Kernel kernel, Budget budget, Set<Step> steps) {
    this.metric = metric;
    this.budget = budget;
    this.steps = steps;
    scan = new WindowScan(metric.alphabet(), metric.criteria(), kernel, budget);
    pairs = new BestPair(metric.alphabet(), metric.points(), kernel, budget);
    least = metric.leastPoints(0);
  }

  /** Gives the pieces of {@code text[from, to)} to a consumer, the best first. */
  void find(Symbols text, int from, int to, Clusters clusters, Consumer<Found> pieces) {
    ColumnPeaks peaks = new ColumnPeaks(budget);
    align(text, from, to, peaks);
    // The ends of what is taken, by their starts.
    NavigableMap<Integer, Integer> taken = new TreeMap<>(Map.of(-1, from, to, to));
    long realigned = 0;
    for (BestPair.Corner end; (end = peaks.best()) != null; ) {
      Map.Entry<Integer, Integer> before = Objects.requireNonNull(taken.lowerEntry(end.column()));
      int free = before.getValue();
      int limit = Objects.requireNonNull(taken.ceilingKey(end.column()));
      BestPair.Corner start = pairs.start(end, text, free);
      if (start == null) {
        // A piece's shadow is about as long as the piece. Doubling bounds the work where it is
        // longer.
        long reach = LEAST_REALIGNED + Math.max(free - before.getKey(), 2L * (end.column() - free));
        int stop = (int) Math.min(limit, free + reach);
        realigned += stop - free - LEAST_REALIGNED;
        if (realigned > FREE_COLUMNS + (long) MOST_PASSES * (to - from)) {
          throw new IllegalArgumentException(
              "a text repeats the query too often to find all its pieces under [min_piece]; raise"
                  + " [gap_penalty] or [min_similarity], so that a gap ends a piece sooner");
        }
        peaks.clear(free, stop);
        align(text, free, stop, peaks);
      } else {
        pieces.accept(metric.found(start, end));
        int first = clusters.start(start.column(), free);
        int stop = clusters.end(end.column(), limit);
        taken.put(first, stop);
        peaks.clear(first, stop);
      }
    }
  }

  private void align(Symbols text, int from, int to, ColumnPeaks peaks) {
    int m = metric.alphabet().query().length;
    int longest = metric.longestSpanWith(least);
    for (int done = from; done < to; ) {
      // Blocks overlap by the longest span.
      int start = done - Math.min(done - from, longest);
      done = (int) Math.min(to, start + Math.max(Kernel.TILE_COLUMNS, 8L * longest));
      BitSet needed = scan.needed(text, start, done, metric.criteria().minShared());
      steps.add(Step.SCANNED);
      for (int first = needed.nextSetBit(0), end; first >= 0; first = needed.nextSetBit(end)) {
        end = needed.nextClearBit(first);
        int top = first * scan.width();
        steps.add(Step.RESOLVED);
        pairs.ends(
            top,
            Math.min(m, end * scan.width()),
            text,
            start,
            done,
            new Ends() {
              @Override
              public long least() {
                return least;
              }

              @Override
              public void add(int row, int column, long points) {
                peaks.raise(top + row, start + column, points);
              }
            });
      }
    }
  }
}
