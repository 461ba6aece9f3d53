package dev.fuzzysubstring.engine.metrics;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.PricedQuery;
import dev.fuzzysubstring.engine.internal.costs.CostMetric;
import dev.fuzzysubstring.engine.internal.lcs.LcsMetric;
import dev.fuzzysubstring.engine.internal.levenshtein.LevenshteinMetric;
import dev.fuzzysubstring.engine.internal.shared.Points;
import dev.fuzzysubstring.engine.internal.shared.SharedMetric;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.names.NameMetric;
import dev.fuzzysubstring.engine.symbols.Alphabet;

/** Chooses the way of measuring that criteria ask for. */
public final class Metrics {
  private Metrics() {}

  public static Metric of(int[] query, Criteria criteria) {
    return of(query, criteria, CostTable.NONE);
  }

  /** A table with rules needs Levenshtein, or a name. */
  public static Metric of(int[] query, Criteria criteria, CostTable costs) {
    if (query.length < 1 || query.length > Metric.MAX_QUERY_LENGTH) {
      throw new IllegalArgumentException(
          "[query] must have 1 to " + Metric.MAX_QUERY_LENGTH + " symbols, got " + query.length);
    }
    if (criteria.isName()) {
      return new NameMetric(query, criteria, costs);
    }
    Alphabet alphabet = new Alphabet(query);
    if (!costs.rules().isEmpty() || criteria.hasTranspositions()) {
      return new CostMetric(
          new PricedQuery(query, criteria, costs), new LevenshteinMetric(alphabet, criteria));
    } else if (criteria.minShared() > 0) {
      return new SharedMetric(alphabet, criteria, Points.of(criteria, query.length));
    }
    return criteria.isLevenshtein()
        ? new LevenshteinMetric(alphabet, criteria)
        : new LcsMetric(alphabet, criteria);
  }
}
