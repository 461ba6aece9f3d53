package dev.fuzzysubstring.rescorer.search;

import org.apache.lucene.search.Explanation;
import org.jspecify.annotations.Nullable;

/**
 * How a similarity and a first-stage score make a final score. That is always finite and never
 * negative: a negative first-stage score counts as 0.
 */
public final class Formula {
  /** How the two weighted scores combine, under the names of the public {@code Scoring.Mode}. */
  public enum Mode {
    TOTAL,
    MULTIPLY,
    AVG,
    MAX,
    MIN
  }

  private final @Nullable Mode mode;
  private final float firstWeight;
  private final float similarityWeight;

  private Formula(@Nullable Mode mode, float firstWeight, float similarityWeight) {
    this.mode = mode;
    this.firstWeight = firstWeight;
    this.similarityWeight = similarityWeight;
  }

  /** {@code similarity + tieBreaker * s / (1 + s)}, for a tie breaker from 0 to 1. */
  public static Formula bySimilarity(float tieBreaker) {
    if (!(tieBreaker >= 0 && tieBreaker <= 1)) {
      throw new IllegalArgumentException(
          "[tie_breaker] must be from 0 to 1, got [" + tieBreaker + "]");
    }
    return new Formula(null, Math.abs(tieBreaker), 1);
  }

  /** Combines {@code queryWeight * s} and {@code rescoreQueryWeight * similarity}. */
  public static Formula combined(Mode mode, float queryWeight, float rescoreQueryWeight) {
    return new Formula(
        mode,
        weight("query_weight", queryWeight),
        weight("rescore_query_weight", rescoreQueryWeight));
  }

  float score(float firstStage, float similarity) {
    float first = firstPart(firstStage);
    float second = secondPart(similarity);
    if (mode == null) {
      return first + second;
    }
    return finite(
        switch (mode) {
          case TOTAL -> (double) first + second;
          case MULTIPLY -> (double) first * second;
          case AVG -> ((double) first + second) / 2;
          case MAX -> Math.max(first, second);
          case MIN -> Math.min(first, second);
        });
  }

  Explanation explain(Explanation firstStage, Explanation similarity) {
    float s = firstStage.getValue().floatValue();
    float score = score(s, similarity.getValue().floatValue());
    Explanation clamped =
        s >= 0 ? firstStage : Explanation.match(0f, "negative score counted as 0:", firstStage);
    if (mode == null) {
      return Explanation.match(
          score,
          "sum of:",
          similarity,
          Explanation.match(
              firstPart(s),
              "tie_breaker * s / (1 + s), with tie_breaker " + firstWeight + " and s from:",
              clamped));
    }
    String operation =
        switch (mode) {
          case TOTAL -> "sum";
          case MULTIPLY -> "product";
          case AVG -> "avg";
          case MAX -> "max";
          case MIN -> "min";
        };
    return Explanation.match(
        score,
        operation + " of:",
        Explanation.match(
            firstPart(s), "product of:", clamped, Explanation.match(firstWeight, "query_weight")),
        Explanation.match(
            secondPart(similarity.getValue().floatValue()),
            "product of:",
            similarity,
            Explanation.match(similarityWeight, "rescore_query_weight")));
  }

  private float firstPart(float firstStage) {
    double s = firstStage > 0 ? finite(firstStage) : 0;
    return finite(firstWeight * (mode == null ? s / (1 + s) : s));
  }

  /** A field's boost can take a similarity far above 1. */
  private float secondPart(float similarity) {
    return finite(similarityWeight * similarity);
  }

  private static float finite(double score) {
    return (float) Math.min(score, Float.MAX_VALUE);
  }

  private static float weight(String name, float value) {
    if (!(value >= 0 && Float.isFinite(value))) {
      throw new IllegalArgumentException(
          "[" + name + "] must be a finite number, 0 or more, got [" + value + "]");
    }
    return Math.abs(value); // -0.0 would pass into the scores.
  }
}
