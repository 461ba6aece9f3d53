package dev.fuzzysubstring.engine;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What counts as a match. Immutable: each {@code with} method returns a changed copy. */
public final class Criteria {
  private static final int UNLIMITED = Integer.MAX_VALUE;

  private final boolean levenshtein;
  private final double minSimilarity;
  private final double gapPenalty;
  private final int maxSpan;
  private final int maxEdits;
  private final Algorithm algorithm;

  private Criteria(
      boolean levenshtein,
      double minSimilarity,
      double gapPenalty,
      int maxSpan,
      int maxEdits,
      Algorithm algorithm) {
    this.levenshtein = levenshtein;
    this.minSimilarity = minSimilarity;
    this.gapPenalty = gapPenalty;
    this.maxSpan = maxSpan;
    this.maxEdits = maxEdits;
    this.algorithm = algorithm;
  }

  /**
   * Similarity is {@code L / ((1 - g) m + g n)}, for a query of m symbols, a span of n, their LCS
   * length L and the gap penalty g. Ties go to the larger L, the shorter span, the earlier start.
   * Starts with a minimum similarity of 0.7 and a gap penalty of 0.5.
   */
  public static Criteria lcs() {
    return new Criteria(false, 0.7, 0.5, UNLIMITED, UNLIMITED, Algorithm.AUTO);
  }

  /**
   * Similarity is {@code 1 - edits / m}. Ties go to the earlier start, then the longer span. Starts
   * with a minimum similarity of 0.7.
   */
  public static Criteria levenshtein() {
    return new Criteria(true, 0.7, 0.5, UNLIMITED, UNLIMITED, Algorithm.AUTO);
  }

  /** As {@link #levenshtein()}, with a number of edits in place of the minimum similarity. */
  public static Criteria withinEdits(int maxEdits) {
    require(maxEdits >= 0, "[max_edits] must be 0 or more, got [" + maxEdits + "]");
    return new Criteria(true, 0, 0.5, UNLIMITED, maxEdits, Algorithm.AUTO);
  }

  /** From 0 to 1; rounded to six decimals. */
  public Criteria withMinSimilarity(double value) {
    require(value >= 0 && value <= 1, "[min_similarity] must be from 0 to 1, got [" + value + "]");
    return new Criteria(levenshtein, round(value, 6), gapPenalty, maxSpan, maxEdits, algorithm);
  }

  /** From 0 to 0.999; rounded to three decimals. LCS only. */
  public Criteria withGapPenalty(double value) {
    requireLcs("gap_penalty");
    require(
        value >= 0 && value <= 0.999, "[gap_penalty] must be from 0 to 0.999, got [" + value + "]");
    return new Criteria(false, minSimilarity, round(value, 3), maxSpan, maxEdits, algorithm);
  }

  /** The longest span, in symbols. LCS only. */
  public Criteria withMaxSpan(int value) {
    requireLcs("max_span");
    require(value >= 1, "[max_span] must be 1 or more, got [" + value + "]");
    return new Criteria(false, minSimilarity, gapPenalty, value, maxEdits, algorithm);
  }

  /** Forces an algorithm, which never changes a result. LCS only. */
  public Criteria withAlgorithm(Algorithm value) {
    requireLcs("algorithm");
    return new Criteria(false, minSimilarity, gapPenalty, maxSpan, maxEdits, value);
  }

  public boolean isLevenshtein() {
    return levenshtein;
  }

  public double minSimilarity() {
    return minSimilarity;
  }

  public double gapPenalty() {
    return gapPenalty;
  }

  /** The longest span, or {@link Integer#MAX_VALUE} without a limit. */
  public int maxSpan() {
    return maxSpan;
  }

  /** The most edits, or {@link Integer#MAX_VALUE} without a limit. */
  public int maxEdits() {
    return maxEdits;
  }

  public Algorithm algorithm() {
    return algorithm;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Criteria that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Criteria" + parts();
  }

  private List<Object> parts() {
    return List.of(
        levenshtein ? "levenshtein" : "lcs",
        minSimilarity,
        gapPenalty,
        maxSpan,
        maxEdits,
        algorithm);
  }

  private void requireLcs(String name) {
    require(
        !levenshtein,
        "[" + name + "] needs [metric] lcs, and cannot go with levenshtein or [max_edits]");
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  private static double round(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue();
  }
}
