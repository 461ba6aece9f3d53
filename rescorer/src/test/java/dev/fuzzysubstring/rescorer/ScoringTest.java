package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.Explanation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoringTest {
  @ParameterizedTest
  @CsvSource({"TOTAL, 8", "MULTIPLY, 12", "AVG, 4", "MAX, 6", "MIN, 2"})
  void combinesTheWeightedScores(Scoring.Mode mode, float expected) {
    assertEquals(expected, Scoring.combined(mode, 2, 4).score(3, 0.5f));
  }

  @Test
  void firstStageOnlyBreaksTies() {
    assertEquals(0.5f + 0.1f * 3 / 4, Scoring.bySimilarity(0.1f).score(3, 0.5f), 1e-7);
    assertEquals(0.5f, Scoring.bySimilarity(0.1f).score(-3, 0.5f));
  }

  @Test
  void scoresAreFiniteNeverNegativeAndAsExplained() {
    List<Scoring> scorings =
        new ArrayList<>(List.of(Scoring.bySimilarity(1), Scoring.bySimilarity(-0f)));
    for (Scoring.Mode mode : Scoring.Mode.values()) {
      scorings.add(Scoring.combined(mode, Float.MAX_VALUE, Float.MAX_VALUE));
      scorings.add(Scoring.combined(mode, -0f, 0));
    }
    for (Scoring scoring : scorings) {
      for (float first :
          new float[] {
            Float.NaN, Float.NEGATIVE_INFINITY, -0f, 2, Float.MAX_VALUE, Float.POSITIVE_INFINITY
          }) {
        for (float similarity : new float[] {0, 1}) {
          float score = scoring.score(first, similarity);
          assertTrue(Float.isFinite(score) && Float.compare(score, 0f) >= 0, "score " + score);
          assertEquals(
              score,
              scoring
                  .explain(
                      Explanation.match(first, "first"), Explanation.match(similarity, "second"))
                  .getValue());
        }
      }
    }
  }
}
