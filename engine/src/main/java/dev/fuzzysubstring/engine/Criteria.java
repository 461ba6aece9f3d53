package dev.fuzzysubstring.engine;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What counts as a match. Immutable: each {@code with} method returns a changed copy. */
public final class Criteria {
  private static final int UNLIMITED = Integer.MAX_VALUE;

  /** Written only before it is put in its final field. */
  private static final class Settings implements Cloneable {
    boolean levenshtein;
    boolean name;
    boolean transpositions;
    double minSimilarity = 0.7;
    double gapPenalty = 0.5;
    int maxSpan = UNLIMITED;
    int minShared;
    int minPiece;
    int maxGap = 250;
    double maxEdits = UNLIMITED;
    Algorithm algorithm = Algorithm.AUTO;

    Settings copy() {
      try {
        return (Settings) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Settings settings;

  private Criteria(Settings settings) {
    this.settings = settings;
  }

  /**
   * Similarity is {@code L / ((1 - g) m + g n)}, for a query of m symbols, a span of n, their LCS
   * length L and the gap penalty g. Ties go to the larger L, the shorter span, the earlier start.
   * Starts with a minimum similarity of 0.7 and a gap penalty of 0.5.
   */
  public static Criteria lcs() {
    return new Criteria(new Settings());
  }

  /**
   * Similarity is {@code 1 - edits / m}. Ties go to the earlier start, then the longer span. Starts
   * with a minimum similarity of 0.7.
   */
  public static Criteria levenshtein() {
    return lcs().with(copy -> copy.levenshtein = true);
  }

  /**
   * Pairs the words of a person's or an organisation's name with whole words of the text, so
   * symbols are code points. Similarity is 1 less a cost for each difference. Ties go to the
   * earlier start, then the longer span. Starts with a minimum similarity of 0.85.
   */
  public static Criteria name() {
    return lcs().withMinSimilarity(0.85).with(copy -> copy.name = true);
  }

  /** As {@link #levenshtein()}, with a number of edits in place of the minimum similarity. */
  public static Criteria withinEdits(int maxEdits) {
    return withinEdits((double) maxEdits);
  }

  /** The same, rounded down to one decimal, for edits whose costs are not whole. */
  public static Criteria withinEdits(double maxEdits) {
    String given = String.valueOf(maxEdits).replaceFirst("\\.0$", "");
    require(maxEdits >= 0, "[max_edits] must be 0 or more, got [" + given + "]");
    // As a float, 0.7 is a little less.
    double tenths =
        BigDecimal.valueOf(Math.min(maxEdits + 1e-5, UNLIMITED))
            .setScale(1, RoundingMode.DOWN)
            .doubleValue();
    return levenshtein().withMinSimilarity(0).with(copy -> copy.maxEdits = tenths);
  }

  /** Two neighbours that are swapped are one edit. Not for LCS. */
  public Criteria withTranspositions() {
    require(isLevenshtein() || isName(), "[transpositions] needs [metric] levenshtein or name");
    return with(copy -> copy.transpositions = true);
  }

  /** From 0 to 1; rounded to six decimals. */
  public Criteria withMinSimilarity(double value) {
    require(value >= 0 && value <= 1, "[min_similarity] must be from 0 to 1, got [" + value + "]");
    return with(copy -> copy.minSimilarity = round(value, 6));
  }

  /** From 0 to 0.999; rounded to three decimals. LCS only. */
  public Criteria withGapPenalty(double value) {
    requireLcs("gap_penalty");
    require(
        value >= 0 && value <= 0.999, "[gap_penalty] must be from 0 to 0.999, got [" + value + "]");
    return with(copy -> copy.gapPenalty = round(value, 3));
  }

  /** The longest span, in symbols. LCS only. */
  public Criteria withMaxSpan(int value) {
    requireLcs("max_span");
    require(value >= 1, "[max_span] must be 1 or more, got [" + value + "]");
    return with(copy -> copy.maxSpan = value);
  }

  /** Forces an algorithm, which never changes a result. LCS only. */
  public Criteria withAlgorithm(Algorithm value) {
    requireLcs("algorithm");
    return with(copy -> copy.algorithm = value);
  }

  /**
   * A part of the query is enough, if it shares this much with a span; see {@link SharedPassage}.
   * LCS only, without a longest span or a forced algorithm.
   */
  public Criteria withMinShared(int value) {
    requireLcs("min_shared");
    require(value >= 1, "[min_shared] must be 1 or more, got [" + value + "]");
    return with(copy -> copy.minShared = value);
  }

  /**
   * Joins the pairs that each share at least this much, the <i>pieces</i>, if they are near each
   * other in both the text and the query. {@link #withMinShared} then applies to their sum, and
   * must come first.
   */
  public Criteria withMinPiece(int value) {
    require(settings.minShared > 0, "[min_piece] needs [min_shared]");
    require(value >= 1, "[min_piece] must be 1 or more, got [" + value + "]");
    return with(copy -> copy.minPiece = value);
  }

  /**
   * The most symbols between two pieces that join; 250 at first. Only after {@link #withMinPiece}.
   */
  public Criteria withMaxGap(int value) {
    require(settings.minPiece > 0, "[max_gap] needs [min_piece]");
    require(value >= 0, "[max_gap] must be 0 or more, got [" + value + "]");
    return with(copy -> copy.maxGap = value);
  }

  /** 0 if pieces are not joined. */
  public int minPiece() {
    return settings.minPiece;
  }

  public int maxGap() {
    return settings.maxGap;
  }

  /** 0 if the whole query must match. */
  public int minShared() {
    return settings.minShared;
  }

  public boolean isLevenshtein() {
    return settings.levenshtein;
  }

  public boolean isName() {
    return settings.name;
  }

  public boolean hasTranspositions() {
    return settings.transpositions;
  }

  public double minSimilarity() {
    return settings.minSimilarity;
  }

  public double gapPenalty() {
    return settings.gapPenalty;
  }

  /** The longest span, or {@link Integer#MAX_VALUE} without a limit. */
  public int maxSpan() {
    return settings.maxSpan;
  }

  /** The most edits, or {@link Integer#MAX_VALUE} without a limit. */
  public int maxEdits() {
    return (int) settings.maxEdits;
  }

  /** As {@link #maxEdits}, with its decimal. */
  public double maxCost() {
    return settings.maxEdits;
  }

  public Algorithm algorithm() {
    return settings.algorithm;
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
        isName() ? "name" : isLevenshtein() ? "levenshtein" : "lcs",
        minSimilarity(),
        gapPenalty(),
        maxSpan(),
        maxCost(),
        algorithm(),
        hasTranspositions(),
        minShared(),
        minPiece(),
        maxGap());
  }

  private Criteria with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    require(
        copy.minShared == 0 || (copy.maxSpan == UNLIMITED && copy.algorithm == Algorithm.AUTO),
        "[min_shared] cannot go with [max_span] or [algorithm]");
    require(
        copy.minPiece <= copy.minShared,
        "[min_piece] must be at most [min_shared], which is %s, got [%s]"
            .formatted(copy.minShared, copy.minPiece));
    return new Criteria(copy);
  }

  private void requireLcs(String name) {
    require(!isName(), "[" + name + "] cannot go with [metric] name");
    require(
        !isLevenshtein(),
        "[%s] needs [metric] lcs, and cannot go with levenshtein, [max_edits], [costs] or [transpositions]"
            .formatted(name));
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
