package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest span: a scan in bytes finds where one may lie, and the exact recurrence runs there.
 */
final class CostSearch implements SpanSearch {
  /** So that the scan's rows stay in the first-level cache. */
  private static final int TILE = 2500;

  private final CostMetric metric;
  private final CostBounds bounds;
  private final CostScan scan;
  private final CheapestSpan exact;
  private final Set<Step> steps = EnumSet.noneOf(Step.class);
  private int limit;

  CostSearch(CostMetric metric, Kernel kernel, Budget budget) {
    this.metric = metric;
    bounds = metric.bounds();
    scan = new CostScan(bounds, kernel.sieves() ? new VectorCostRows() : new CostRows(), budget);
    exact = new CheapestSpan(bounds.table, budget);
    limit = metric.limit(0);
  }

  @Override
  public @Nullable Found best(
      Symbols text, int from, int to, Edges edges, @Nullable Found rival, @Nullable Found ceiling) {
    exact.start(edges, rival == null ? limit : Math.min(limit, metric.full - rival.score() - 1));
    int unbeatable = ceiling == null ? 0 : metric.full - ceiling.score();
    int longest = bounds.longestSpan(exact.limit());
    for (int done = from; done < to && exact.limit() >= unbeatable; ) {
      if (exact.bestEnd() >= 0
          && exact.limit() == unbeatable
          && done - exact.bestStart() >= longest) {
        break;
      }
      int start = done - Math.min(done - from, longest);
      int end = (int) Math.min(to, start + Math.max(TILE, 4L * longest));
      int tail = CostScan.marksEnds(exact.limit()) ? 0 : longest;
      BitSet alarms = scan.run(text, start, end, exact.limit());
      steps.add(Step.SCANNED);
      for (int k = alarms.nextSetBit(done - start); k >= 0; k = alarms.nextSetBit(k + 1)) {
        int alarm = start + k;
        if (tail > 0 || edges.canEnd(alarm)) {
          steps.add(Step.RESOLVED);
          exact.cover(
              text, alarm - Math.min(alarm - from, longest), alarm + Math.min(to - alarm, tail));
        }
      }
      done = end;
    }
    int score = metric.full - exact.limit();
    return exact.bestEnd() < 0
        ? null
        : new Found(
            exact.bestStart(),
            exact.bestEnd(),
            score,
            (float) ((double) score / metric.full),
            null);
  }

  @Override
  public void setMinimum(double similarity) {
    limit = metric.limit(similarity);
  }

  @Override
  public Set<Step> steps() {
    return steps;
  }
}
