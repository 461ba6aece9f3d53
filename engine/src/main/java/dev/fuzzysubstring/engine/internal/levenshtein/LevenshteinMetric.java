package dev.fuzzysubstring.engine.internal.levenshtein;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.MatchMasks;
import dev.fuzzysubstring.engine.kernel.ZeroOneScan;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.work.Budget;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** Similarity is {@code 1 - edits / m}, and a span's score is m less its edits. */
public record LevenshteinMetric(Alphabet alphabet, Criteria criteria) implements Metric {
  private static final long MILLION = 1_000_000;

  @Override
  public SpanSearch newSearch(Kernel kernel, Budget budget) {
    return new LevenshteinSearch(this, kernel, budget);
  }

  @Override
  public long searchBytes() {
    return MatchMasks.bytesFor(alphabet);
  }

  /** The lowest score of a match that also reaches this similarity. */
  int leastScore(double minimum) {
    int m = m();
    long bySimilarity = m * (MILLION - Math.round(criteria.minSimilarity() * MILLION)) / MILLION;
    int maxEdits = (int) Math.min(bySimilarity, Math.min(m - 1, criteria.maxEdits()));
    return Math.max(m - maxEdits, (int) Math.ceil(Math.min(minimum, 1) * m - 1e-6));
  }

  @Override
  public int longestSpan(double minimum) {
    return 2 * m() - leastScore(minimum);
  }

  /**
   * A span of k edits has {@code L >= m - k} and {@code L >= n - k}, so {@code L - c n >= (1 - c) m
   * - k} for any c. That lets more through than Myers's recurrence would, at less than half of the
   * cost.
   */
  @Override
  public Bound sieveBound(double minimum) {
    int score = leastScore(minimum);
    int density = ZeroOneScan.SCALE * score / (2 * m());
    return new Bound(density, (long) ZeroOneScan.SCALE * score - (long) density * m());
  }

  /** An edit breaks at most q grams. */
  @Override
  public long sharedGrams(int q) {
    return m() - q + 1 - (long) q * (m() - leastScore(0));
  }

  @Override
  public Derivation explain(Found span) {
    return new Derivation(
        "1 - edits / m",
        List.of(
            new Factor(m() - span.score(), "edits"), new Factor(m(), "m, symbols in the query")));
  }

  @Override
  public String threshold() {
    return criteria.maxEdits() == Integer.MAX_VALUE
        ? "min_similarity " + criteria.minSimilarity()
        : "max_edits "
            + BigDecimal.valueOf(criteria.maxCost()).stripTrailingZeros().toPlainString();
  }

  @Override
  public Criteria loosest() {
    Criteria any = Criteria.levenshtein().withMinSimilarity(0);
    return criteria.hasTranspositions() ? any.withTranspositions() : any;
  }

  @Override
  public Map<String, Number> details(Found span) {
    return Map.of("edits", m() - span.score());
  }

  private int m() {
    return alphabet.query().length;
  }
}
