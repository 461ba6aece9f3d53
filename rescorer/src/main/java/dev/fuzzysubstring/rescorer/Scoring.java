package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.rescorer.search.Formula;

/**
 * How a similarity and a first-stage score make a final score. That is always finite and never
 * negative: a negative first-stage score counts as 0.
 */
public final class Scoring {
  /** How the two weighted scores combine. */
  public enum Mode {
    TOTAL,
    MULTIPLY,
    AVG,
    MAX,
    MIN
  }

  final Formula formula;

  private Scoring(Formula formula) {
    this.formula = formula;
  }

  /** {@code similarity + tieBreaker * s / (1 + s)}, for a tie breaker from 0 to 1. */
  public static Scoring bySimilarity(float tieBreaker) {
    return new Scoring(Formula.bySimilarity(tieBreaker));
  }

  /** Combines {@code queryWeight * s} and {@code rescoreQueryWeight * similarity}. */
  public static Scoring combined(Mode mode, float queryWeight, float rescoreQueryWeight) {
    return new Scoring(
        Formula.combined(Formula.Mode.valueOf(mode.name()), queryWeight, rescoreQueryWeight));
  }
}
