package dev.fuzzysubstring.rescorer.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.Explanation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  @ParameterizedTest
  @CsvSource({"TOTAL, 8", "MULTIPLY, 12", "AVG, 4", "MAX, 6", "MIN, 2"})
  void combinesTheWeightedScores(Formula.Mode mode, float expected) {
    assertEquals(expected, Formula.combined(mode, 2, 4).score(3, 0.5f));
  }

  @Test
  void firstStageOnlyBreaksTies() {
    assertEquals(0.5f + 0.1f * 3 / 4, Formula.bySimilarity(0.1f).score(3, 0.5f), 1e-7);
    assertEquals(0.5f, Formula.bySimilarity(0.1f).score(-3, 0.5f));
  }

  @Test
  void scoresAreFiniteNeverNegativeAndAsExplained() {
    List<Formula> scorings =
        new ArrayList<>(List.of(Formula.bySimilarity(1), Formula.bySimilarity(-0f)));
    for (Formula.Mode mode : Formula.Mode.values()) {
      scorings.add(Formula.combined(mode, Float.MAX_VALUE, Float.MAX_VALUE));
      scorings.add(Formula.combined(mode, -0f, 0));
      scorings.add(Formula.combined(mode, 0, 10));
    }
    for (Formula scoring : scorings) {
      for (float first :
          new float[] {
            Float.NaN, Float.NEGATIVE_INFINITY, -0f, 2, Float.MAX_VALUE, Float.POSITIVE_INFINITY
          }) {
        for (float similarity : new float[] {0, 1, Float.MAX_VALUE}) {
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
