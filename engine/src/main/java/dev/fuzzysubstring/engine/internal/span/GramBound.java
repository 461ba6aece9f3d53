package dev.fuzzysubstring.engine.internal.span;

import dev.fuzzysubstring.engine.Criteria;

/**
 * How many of a query's n-grams every match must share with it.
 *
 * <p>Align the query with a span. A query symbol left out (or replaced) breaks at most q of the
 * query's m - q + 1 grams, and a text symbol put in breaks at most q - 1. The rest occur in the
 * span.
 */
public final class GramBound {
  private GramBound() {}

  /** The least number of query positions whose gram occurs in a match. May be 0 or less. */
  public static long sharedGrams(int m, int q, Criteria criteria) {
    if (criteria.isLevenshtein()) {
      return m - q + 1 - (long) q * Thresholds.maxEdits(m, criteria);
    }
    Leader threshold = new Leader(m, criteria);
    long mostBroken = 0;
    for (int common = Math.min(m, criteria.maxSpan());
        threshold.canBeBeatenWith(common);
        common--) {
      long inserted = (long) threshold.reach(common) - common;
      mostBroken = Math.max(mostBroken, (long) q * (m - common) + (q - 1) * inserted);
    }
    return m - q + 1 - mostBroken;
  }
}
