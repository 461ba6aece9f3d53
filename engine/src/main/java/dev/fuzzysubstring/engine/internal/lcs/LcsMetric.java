package dev.fuzzysubstring.engine.internal.lcs;

import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.seaweed.GridStatistics;
import dev.fuzzysubstring.engine.internal.seaweed.Planner;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.MatchMasks;
import dev.fuzzysubstring.engine.kernel.ZeroOneScan;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Similarity t is reached when {@code L - t g n >= t (1 - g) m}. */
public record LcsMetric(Alphabet alphabet, Criteria criteria) implements Metric {
  @Override
  public SpanSearch newSearch(Kernel kernel, Budget budget) {
    return new LcsSearch(this, kernel, budget);
  }

  @Override
  public long searchBytes() {
    return MatchMasks.bytesFor(alphabet);
  }

  @Override
  public int longestSpan(double minimum) {
    BestSoFar threshold = new BestSoFar(m(), criteria);
    threshold.setMinimum(minimum);
    threshold.reset(null, Integer.MAX_VALUE);
    return threshold.reach(m());
  }

  @Override
  public @Nullable Bound sieveBound(double minimum) {
    double similarity = Math.min(1, Math.max(minimum, criteria.minSimilarity()));
    // With free gaps the score never falls again, so all that follows one alarm would be another.
    return criteria.gapPenalty() == 0 ? null : new Bound(density(similarity), goal(similarity));
  }

  /** The density of a {@link Bound} at this similarity, rounded to let more pass. */
  int density(double similarity) {
    return (int) (ZeroOneScan.SCALE * similarity * criteria.gapPenalty() * (1 - 1e-12));
  }

  long goal(double similarity) {
    return (long)
        Math.ceil(ZeroOneScan.SCALE * similarity * (1 - criteria.gapPenalty()) * m() - 1e-3);
  }

  /** A query symbol left out breaks at most q grams, and a text symbol put in at most q - 1. */
  @Override
  public long sharedGrams(int q) {
    int m = m();
    BestSoFar threshold = new BestSoFar(m, criteria);
    long mostBroken = 0;
    for (int common = Math.min(m, criteria.maxSpan());
        threshold.canBeBeatenWith(common);
        common--) {
      long inserted = (long) threshold.reach(common) - common;
      mostBroken = Math.max(mostBroken, (long) q * (m - common) + (q - 1) * inserted);
    }
    return m - q + 1 - mostBroken;
  }

  @Override
  public Derivation explain(Found span) {
    return new Derivation(
        "L / ((1 - g) * m + g * n)",
        List.of(
            new Factor(span.score(), "L, length of the longest common subsequence"),
            new Factor(m(), "m, symbols in the query"),
            new Factor(span.length(), "n, symbols in the span"),
            new Factor((float) criteria.gapPenalty(), "g, gap_penalty"),
            new Factor(0, describe(Objects.requireNonNull(span.plan())))));
  }

  @Override
  public String threshold() {
    return "min_similarity " + criteria.minSimilarity();
  }

  @Override
  public Criteria loosest() {
    return criteria.withMinSimilarity(0).withAlgorithm(Algorithm.AUTO);
  }

  private static String describe(Planner.Plan plan) {
    GridStatistics grid = plan.statistics();
    return String.format(
        Locale.ROOT,
        "algorithm: %s, %s for a region of %d rows by %d columns; matches: %d, in %d rows and %d"
            + " columns; runs: %d by %d; L at most %d",
        plan.algorithm().name().toLowerCase(Locale.ROOT),
        plan.forced() ? "forced" : "chosen",
        grid.m(),
        grid.n(),
        grid.matches(),
        grid.matchedRows(),
        grid.matchedColumns(),
        grid.rowRuns(),
        grid.columnRuns(),
        grid.lcsBound());
  }

  private int m() {
    return alphabet.query().length;
  }
}
