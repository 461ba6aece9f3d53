package dev.fuzzysubstring.engine;

import java.util.Comparator;

/** The best pair by its definition: every part with every span. */
public final class SharedOracle {
  /** What it shares is {@code points / unit}. */
  public record Pair(
      int queryStart, int queryEnd, int start, int end, int common, long points, long unit) {
    public SharedPassage asPassage(Criteria criteria) {
      long g = Math.round(criteria.gapPenalty() * 1000);
      return new SharedPassage(
          queryStart,
          queryEnd,
          start,
          end,
          (float) ((double) points / unit),
          (float) (1000.0 * common / ((1000 - g) * (queryEnd - queryStart) + g * (end - start))));
    }
  }

  private static final Comparator<Pair> BEST_FIRST =
      Comparator.<Pair>comparingLong(pair -> -pair.points)
          .thenComparing(Pair::end)
          .thenComparing(Pair::queryEnd)
          .thenComparing(pair -> -pair.start)
          .thenComparing(pair -> -pair.queryStart);

  private SharedOracle() {}

  /** Within {@code text[from, to)}, or null. */
  public static Pair best(int[] query, int[] text, int from, int to, Criteria criteria) {
    long t = Math.round(criteria.minSimilarity() * 1_000_000);
    long g = Math.round(criteria.gapPenalty() * 1000);
    long unit = t == 1_000_000 ? 1 : (1_000_000 - t) * 1000;
    Pair best = null;
    for (int top = 0; top < query.length; top++) {
      // No pair gains by starting on anything but a common symbol.
      for (int start = from; start < to; start++) {
        int[] lcs = new int[query[top] == text[start] ? to - start + 1 : 0];
        for (int k = 1; top + k <= query.length; k++) {
          for (int n = 1, diagonal = 0; n < lcs.length; n++) {
            int above = lcs[n];
            int common =
                query[top + k - 1] == text[start + n - 1]
                    ? diagonal + 1
                    : Math.max(above, lcs[n - 1]);
            lcs[n] = common;
            diagonal = above;
            long points =
                t == 1_000_000
                    ? (common == k && common == n ? common : 0)
                    : unit * common - t * ((1000 - g) * (k - common) + g * (n - common));
            if (points >= criteria.minShared() * unit && (best == null || points >= best.points)) {
              Pair pair = new Pair(top, top + k, start, start + n, common, points, unit);
              best = best == null || BEST_FIRST.compare(pair, best) < 0 ? pair : best;
            }
          }
        }
      }
    }
    return best;
  }
}
