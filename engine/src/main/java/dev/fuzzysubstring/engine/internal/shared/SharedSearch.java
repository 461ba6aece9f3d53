package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The best pair: a scan tells which rows a block of text needs, and the exact stage runs on those.
 * A pair may start and end anywhere, whatever the edges.
 */
final class SharedSearch extends SpanSearch {
  private final SharedMetric metric;
  private final WindowScan scan;
  private final BestPair pairs;

  SharedSearch(SharedMetric metric, Kernel kernel, Budget budget) {
    this.metric = metric;
    scan = new WindowScan(metric.alphabet(), metric.criteria(), kernel, budget);
    pairs = new BestPair(metric.alphabet(), metric.points(), kernel, budget);
  }

  @Override
  public @Nullable Found best(
      Symbols text, int from, int to, Edges edges, @Nullable Found rival, @Nullable Found ceiling) {
    int m = metric.alphabet().query().length;
    long common = metric.points().common();
    long wanted = Math.max(metric.leastPoints(minimum), rival == null ? 0 : points(rival) + 1);
    long enough =
        Math.min((to - from) * common, ceiling == null ? metric.mostPoints() : points(ceiling));
    BestPair.Corner best = null;

    int bestFrom = 0;
    for (int done = from; done < to && wanted <= enough; ) {
      // Blocks overlap by the longest span.
      int longest = metric.longestSpanWith(wanted);
      int start = done - Math.min(done - from, longest);
      done = (int) Math.min(to, start + Math.max(Kernel.TILE_COLUMNS, 3L * longest));
      BitSet needed = scan.needed(text, start, done, (double) wanted / common);
      steps.add(Step.SCANNED);
      for (int first = needed.nextSetBit(0), end; first >= 0; first = needed.nextSetBit(end)) {
        end = needed.nextClearBit(first);
        steps.add(Step.RESOLVED);
        BestPair.Corner found =
            pairs.end(
                first * scan.width(),
                Math.min(m, end * scan.width()),
                text,
                start,
                done,
                wanted,
                enough);
        if (found != null
            && (best == null || found.points() > best.points() || found.column() < best.column())) {
          best = found;

          bestFrom = start;
          wanted = found.points();
        }
      }
      // What ends in a later block loses a tie.
      wanted = best == null ? wanted : best.points() + 1;
    }
    return best == null
        ? null
        : metric.found(Objects.requireNonNull(pairs.start(best, text, bestFrom)), best);
  }

  @Override
  public int compare(Found first, Found second) {
    return Long.compare(points(first), points(second));
  }

  private static long points(Found span) {
    return Objects.requireNonNull(span.part()).points();
  }
}
