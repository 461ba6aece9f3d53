package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.costs.PricedQuery;
import dev.fuzzysubstring.engine.kernel.Kernel;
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
public record CostMetric(PricedQuery priced, Metric unweighted) implements Metric {
  @Override
  public Alphabet alphabet() {
    return unweighted.alphabet();
  }

  @Override
  public SpanSearch newSearch(Kernel kernel, Budget budget) {
    return new CostSearch(priced, kernel, budget);
  }

  @Override
  public long bytes() {
    return priced.bytes() + 2 * alphabet().bytes();
  }

  @Override
  public long searchBytes() {
    return 2500 + 42L * priced.symbols.length + 16L * priced.table.rulesOf.length;
  }

  @Override
  public int longestSpan(double minimum) {
    return priced.longestSpan(priced.limit(minimum));
  }

  /**
   * A swap takes no more from the common subsequence than any other edit. Under rules, a match need
   * have nothing in common with the query.
   */
  @Override
  public @Nullable Bound sieveBound(double minimum) {
    return priced.table.rules().isEmpty() ? unweighted.sieveBound(minimum) : null;
  }

  /** A swap breaks one gram more than any other edit. */
  @Override
  public long sharedGrams(int q) {
    return priced.table.rules().isEmpty() ? unweighted.sharedGrams(q + 1) + 1 : 0;
  }

  @Override
  public Derivation explain(Found span) {
    return new Derivation(
        "1 - edits / m",
        List.of(
            new Factor(edits(span), "edits, at their cheapest"),
            new Factor(priced.symbols.length, "m, symbols in the query")));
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
    int cost = EditRule.ONE_EDIT * priced.symbols.length - span.score();
    if (cost % EditRule.ONE_EDIT == 0) {
      return cost / EditRule.ONE_EDIT;
    }
    return (float) cost / EditRule.ONE_EDIT;
  }
}
