package dev.fuzzysubstring.engine;

import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.symbols.Edges;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The definitions, computed the slow and obvious way. */
public final class Oracle {
  /** A span and its score: the LCS length, or the query's length less the edits. */
  public record Scored(int start, int end, int score, long numerator, long denominator) {
    public float similarity() {
      return (float) ((double) numerator / denominator);
    }
  }

  private Oracle() {}

  public static int lcs(int[] x, int[] y) {
    return lcsByEnd(x, y, 0, y.length)[y.length];
  }

  /** Every span that matches, in the order of their starts and then ends. */
  public static void forEachMatch(
      int[] query, int[] text, Criteria criteria, Consumer<Scored> action) {
    forEachMatch(query, text, criteria, List.of(), action);
  }

  public static void forEachMatch(
      int[] query, int[] text, Criteria criteria, List<EditRule> rules, Consumer<Scored> action) {
    if (!rules.isEmpty() || criteria.hasTranspositions()) {
      WeightedOracle.forEachMatch(query, text, criteria, rules, action);
      return;
    }
    int m = query.length;
    long gap = Math.round(criteria.gapPenalty() * 1000);
    long minimum = Math.round(criteria.minSimilarity() * 1_000_000);
    for (int start = 0; start < text.length; start++) {
      int limit = (int) Math.min(text.length, (long) start + criteria.maxSpan());
      int[] row =
          criteria.isLevenshtein()
              ? editsByEnd(query, text, start)
              : lcsByEnd(query, text, start, limit);
      for (int n = 1; n < row.length; n++) {
        Scored span =
            criteria.isLevenshtein()
                ? new Scored(start, start + n, m - row[n], m - row[n], m)
                : new Scored(start, start + n, row[n], 1000L * row[n], (1000 - gap) * m + gap * n);
        boolean fewEdits = !criteria.isLevenshtein() || row[n] <= criteria.maxEdits();
        if (span.score > 0
            && fewEdits
            && span.numerator * 1_000_000 >= minimum * span.denominator) {
          action.accept(span);
        }
      }
    }
  }

  /** The better first, by the rules that come before the spans' places. */
  public static Comparator<Scored> byQuality(Criteria criteria) {
    Comparator<Scored> bySimilarity =
        (a, b) -> Long.compare(b.numerator * a.denominator, a.numerator * b.denominator);
    return criteria.isLevenshtein() || criteria.isName()
        ? bySimilarity
        : bySimilarity
            .thenComparing(span -> -span.score)
            .thenComparing(span -> span.end - span.start);
  }

  /** The best span, or null. */
  public static Scored best(int[] query, int[] text, Criteria criteria) {
    return best(query, text, criteria, Edges.ANY);
  }

  public static Scored best(int[] query, int[] text, Criteria criteria, Edges edges) {
    return best(query, text, criteria, List.of(), edges);
  }

  public static Scored best(
      int[] query, int[] text, Criteria criteria, List<EditRule> rules, Edges edges) {
    Comparator<Scored> order =
        byQuality(criteria).thenComparing(Scored::start).thenComparing(span -> -span.end);
    Scored[] best = {null};
    forEachMatch(
        query,
        text,
        criteria,
        rules,
        span -> {
          if (edges.canStart(span.start)
              && edges.canEnd(span.end)
              && (best[0] == null || order.compare(span, best[0]) < 0)) {
            best[0] = span;
          }
        });
    return best[0];
  }

  private static int[] lcsByEnd(int[] x, int[] y, int start, int limit) {
    int[] row = new int[limit - start + 1];
    for (int symbol : x) {
      for (int n = 1, diagonal = 0; n < row.length; n++) {
        int above = row[n];
        row[n] = symbol == y[start + n - 1] ? diagonal + 1 : Math.max(above, row[n - 1]);
        diagonal = above;
      }
    }
    return row;
  }

  /** Stops at twice the query's length, past which a span has at least m edits. */
  private static int[] editsByEnd(int[] x, int[] y, int start) {
    int[] row = IntStream.rangeClosed(0, Math.min(y.length - start, 2 * x.length)).toArray();
    for (int symbol : x) {
      for (int n = 1, diagonal = row[0]++; n < row.length; n++) {
        int above = row[n];
        row[n] =
            Math.min(
                diagonal + (symbol == y[start + n - 1] ? 0 : 1), Math.min(above, row[n - 1]) + 1);
        diagonal = above;
      }
    }
    return row;
  }
}
