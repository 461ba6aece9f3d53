package dev.fuzzysubstring.engine.internal.levenshtein;

import dev.fuzzysubstring.engine.kernel.CountBound;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.MatchMasks;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The span with the fewest edits, in three scans: forwards to the first best end, backwards from
 * there to the earliest start, and forwards from that to the last end.
 *
 * <p>The earliest best start always has a best span to the first best end: if one best span lay
 * inside another their paths would cross, and swapping their tails would give two more.
 */
final class LevenshteinSearch extends SpanSearch {
  private final LevenshteinMetric metric;

  private final int[] query;
  private final int[] reversedQuery;
  private final MatchMasks masks;
  private final CountBound countBound;
  private final EditScan scan;
  private final Symbols reversedText;

  LevenshteinSearch(LevenshteinMetric metric, Kernel kernel, Budget budget) {
    Alphabet alphabet = metric.alphabet();
    query = alphabet.query();
    reversedQuery = alphabet.reversedQuery();
    masks = new MatchMasks(alphabet, kernel, budget);
    countBound = new CountBound(alphabet, masks);
    scan = new EditScan(alphabet, masks, kernel, budget);
    reversedText = new Symbols(budget);
    this.metric = metric;
  }

  @Override
  public @Nullable Found best(
      Symbols text, int from, int to, Edges edges, @Nullable Found rival, @Nullable Found ceiling) {
    int m = query.length;
    int least = Math.max(metric.leastScore(minimum), rival == null ? 0 : rival.score() + 1);
    int enough = Math.min(to - from, ceiling == null ? m : ceiling.score());
    masks.forget();
    // Past one tile, counting would build every mask twice and rarely prune.
    if (enough < least
        || (to - from <= Kernel.TILE_COLUMNS && countBound.of(text, from, to) < least)) {
      return null;
    }
    steps.add(Step.SCANNED);
    int firstEnd = scan.firstBestEnd(query, text, from, to, Edges.ANY, least, enough);
    if (firstEnd >= 0 && edges != Edges.ANY) {
      // This scan is slower, so it runs only where the other has left hope.
      firstEnd = scan.firstBestEnd(query, text, from, to, edges, least, scan.score());
    }
    if (firstEnd < 0) {
      return null;
    }
    steps.add(Step.RESOLVED);
    int score = scan.score();
    int longest = m + (m - score);

    reversedText.setReversed(text, Math.max(from, firstEnd - longest), firstEnd);
    masks.forget();
    int start =
        firstEnd
            - scan.lastEnd(
                reversedQuery,
                reversedText,
                0,
                reversedText.length(),
                edges.backwardsFrom(firstEnd),
                score);
    masks.forget();
    int end = scan.lastEnd(query, text, start, start + Math.min(to - start, longest), edges, score);
    return new Found(start, end, score, (float) ((double) score / m), null);
  }
}
