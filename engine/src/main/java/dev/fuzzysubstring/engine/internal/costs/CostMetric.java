package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.levenshtein.LevenshteinMetric;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.measure.EditRule;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Levenshtein with rules that price edits, or with swapped neighbours as one. A span's score is m
 * less its edits, in tenths.
 */
public final class CostMetric implements Metric {
  private static final long MILLION = 1_000_000;

  /** The score of a span without edits. */
  final int full;

  private final int[] query;
  private final List<EditRule> rules;
  private final Criteria criteria;

  private final Metric unweighted;
  private volatile @Nullable CostBounds bounds;

  public CostMetric(int[] query, Criteria criteria, List<EditRule> rules) {
    this.criteria = criteria;
    this.query = query;
    this.rules = rules;
    full = EditRule.ONE_EDIT * query.length;
    unweighted = new LevenshteinMetric(new Alphabet(query), criteria);
  }

  /** Built when a search first needs them, so that a timeout covers that. */
  CostBounds bounds() {
    CostBounds known = bounds;
    return known != null ? known : makeBounds();
  }

  private synchronized CostBounds makeBounds() {
    CostBounds known = bounds;
    if (known == null) {
      bounds = known = new CostBounds(new CostTable(query, rules, criteria.hasTranspositions()));
    }
    return known;
  }

  @Override
  public SpanSearch newSearch(Kernel kernel, Budget budget) {
    return new CostSearch(this, kernel, budget);
  }

  @Override
  public long searchBytes() {
    return 40L * query.length;
  }

  /** The highest cost of a match that also reaches this similarity. */
  int limit(double minimum) {
    return limit(criteria, query.length, minimum);
  }

  /** The same, for any query of m symbols. */
  public static int limit(Criteria criteria, int m, double minimum) {
    int full = EditRule.ONE_EDIT * m;
    long bySimilarity = full * (MILLION - Math.round(criteria.minSimilarity() * MILLION)) / MILLION;
    long byMinimum = full - (long) Math.ceil(Math.min(minimum, 1) * full - 1e-5);
    long byEdits = Math.round(criteria.maxCost() * EditRule.ONE_EDIT);
    return (int) Math.min(Math.min(bySimilarity, byMinimum), Math.min(byEdits, full - 1));
  }

  @Override
  public int longestSpan(double minimum) {
    return bounds().longestSpan(limit(minimum));
  }

  /**
   * A swap takes no more from the common subsequence than any other edit. Under rules, a match need
   * have nothing in common with the query.
   */
  @Override
  public @Nullable Bound sieveBound(double minimum) {
    return rules.isEmpty() ? unweighted.sieveBound(minimum) : null;
  }

  /** A swap breaks one gram more than any other edit. */
  @Override
  public long sharedGrams(int q) {
    return rules.isEmpty() ? unweighted.sharedGrams(q + 1) + 1 : 0;
  }

  @Override
  public Derivation explain(Found span) {
    return new Derivation(
        "1 - edits / m",
        List.of(
            new Factor(edits(span), "edits, at their cheapest"),
            new Factor(full / EditRule.ONE_EDIT, "m, symbols in the query")));
  }

  @Override
  public String threshold() {
    return unweighted.threshold();
  }

  @Override
  public Criteria loosest() {
    return unweighted.loosest();
  }

  @Override
  public Map<String, Number> details(Found span) {
    return Map.of("edits", edits(span));
  }

  private Number edits(Found span) {
    int cost = full - span.score();
    if (cost % EditRule.ONE_EDIT == 0) {
      return cost / EditRule.ONE_EDIT;
    }
    return (float) cost / EditRule.ONE_EDIT;
  }
}
