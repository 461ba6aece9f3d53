package dev.fuzzysubstring.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.metrics.EditDistance;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GlobalLcsTest {
  @Test
  void oracleKnowsATextbookCase() {
    assertEquals(4, Oracle.lcs("ABCBDAB".chars().toArray(), "BDCABA".chars().toArray()));
  }

  @Test
  void agreeOnAllTinyInputs() {
    for (int[] x : Samples.all(3, 5)) {
      for (int[] y : Samples.all(3, 5)) {
        check(x, y);
      }
    }
  }

  @Test
  void agreeOnRandomInputs() {
    Random random = new Random(5);
    for (int round = 0; round < 2000; round++) {
      int[][] pair = Samples.pair(random);
      check(pair[0], pair[1]);
      check(pair[1], pair[0]);
    }
  }

  private static void check(int[] x, int[] y) {
    int expected = Oracle.lcs(x, y);
    assertEquals(expected, GlobalLcs.length(x, y));
    assertEquals(expected, GlobalLcs.lengthByDominantMatches(x, y));
    assertEquals(expected, GlobalLcs.lengthOfSimilar(x, y));
    assertEquals(expected, GlobalLcs.lengthOfSimilarOrDissimilar(x, y));

    int[] partners = GlobalLcs.alignment(x, y);
    int matched = 0;
    for (int i = 0, previous = -1; i < x.length; i++) {
      if (partners[i] >= 0) {
        assertTrue(partners[i] > previous && x[i] == y[partners[i]]);
        previous = partners[i];
        matched++;
      }
    }
    assertEquals(expected, matched);
  }

  @Test
  void editDistanceAgreesWithTheTable() {
    Random random = new Random(17);
    for (int round = 0; round < 500; round++) {
      int[][] pair = Samples.pair(random);
      int[] row = IntStream.rangeClosed(0, pair[1].length).toArray();
      for (int symbol : pair[0]) {
        for (int n = 1, diagonal = row[0]++; n < row.length; n++) {
          int above = row[n];
          row[n] =
              Math.min(
                  diagonal + (symbol == pair[1][n - 1] ? 0 : 1), Math.min(above, row[n - 1]) + 1);
          diagonal = above;
        }
      }
      assertEquals(row[row.length - 1], EditDistance.of(pair[0], pair[1]));
    }
  }
}
