package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.costs.PricedQuery;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest span: a scan in bytes finds where one may lie, and the exact recurrence runs there.
 */
final class CostSearch extends SpanSearch {
  /** So that the scan's rows stay in the first-level cache. */
  private static final int TILE = 2500;

  /**
   * The scan's tables take about as long to make as the exact recurrence does on so many symbols.
   */
  private static final int UNSCANNED_SYMBOLS = 300;

  private final PricedQuery query;
  private final Kernel kernel;
  private final Budget budget;
  private final CheapestSpan exact;

  /** The score of a span without edits. */
  private final int full;

  private @Nullable CostScan scan;
  private long symbolsSeen;

  CostSearch(PricedQuery query, Kernel kernel, Budget budget) {
    this.query = query;
    this.kernel = kernel;
    this.budget = budget;
    exact = new CheapestSpan(query, budget);
    full = EditRule.ONE_EDIT * query.symbols.length;
  }

  @Override
  public @Nullable Found best(
      Symbols text, int from, int to, Edges edges, @Nullable Found rival, @Nullable Found ceiling) {
    exact.start(
        edges, Math.min(query.limit(minimum), rival == null ? full : full - rival.score() - 1));
    symbolsSeen += to - from;
    if (symbolsSeen > UNSCANNED_SYMBOLS || query.hasBounds()) {
      coverAlarms(text, from, to, edges, ceiling == null ? 0 : full - ceiling.score());
    } else if (exact.limit() >= 0) {
      steps.add(Step.RESOLVED);
      exact.cover(text, from, to);
    }
    int score = full - exact.limit();
    return exact.bestEnd() < 0
        ? null
        : new Found(
            exact.bestStart(), exact.bestEnd(), score, (float) ((double) score / full), null);
  }

  /** Scans, and runs the exact recurrence at each alarm, until a span has the unbeatable cost. */
  private void coverAlarms(Symbols text, int from, int to, Edges edges, int unbeatable) {
    if (scan == null) {
      scan =
          new CostScan(
              query.bounds(), kernel.sieves() ? new VectorCostRows() : new CostRows(), budget);
    }
    int longest = query.longestSpan(exact.limit());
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
  }
}
