package dev.fuzzysubstring.engine;

import static java.util.Arrays.copyOfRange;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SemiLocalLcsTest {
  @Test
  void answersEveryQueryOnTinyInputs() {
    for (int[] x : Samples.all(2, 5)) {
      for (int[] y : Samples.all(2, 5)) {
        check(x, y, 1);
      }
    }
  }

  @Test
  void answersQueriesOnRandomInputs() {
    Random random = new Random(4);
    for (int round = 0; round < 40; round++) {
      int[][] pair = Samples.pair(random);
      check(pair[0], pair[1], 13);
    }
  }

  @Test
  void criticalPointsAreTheSeaweedsEnds() {
    var points = SemiLocalLcs.of(new int[] {7}, new int[] {8, 7}).criticalPoints();
    assertEquals(
        "[0>0, -1>1, 1>2]",
        points.stream().map(point -> point.start() + ">" + point.end()).toList().toString());
  }

  @Test
  void refusesRangesOutsideTheSequences() {
    SemiLocalLcs matrix = SemiLocalLcs.of(new int[2], new int[3]);
    assertThrows(IndexOutOfBoundsException.class, () -> matrix.stringSubstring(2, 1));
    assertThrows(IndexOutOfBoundsException.class, () -> matrix.substringString(0, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> matrix.windows(4));
  }

  private static void check(int[] x, int[] y, int stride) {
    SemiLocalLcs matrix = SemiLocalLcs.of(x, y);
    int m = x.length;
    int n = y.length;
    for (int a = 0; a <= Math.max(m, n); a += stride) {
      for (int b = 0; b <= Math.max(m, n); b += stride) {
        if (a <= b && b <= n) {
          int expected = Oracle.lcs(x, copyOfRange(y, a, b));
          assertEquals(expected, matrix.stringSubstring(a, b));
          assertEquals(expected, matrix.windows(b - a)[a]);
        }
        if (a <= b && b <= m) {
          assertEquals(Oracle.lcs(copyOfRange(x, a, b), y), matrix.substringString(a, b));
        }
        if (a <= m && b <= n) {
          assertEquals(
              Oracle.lcs(copyOfRange(x, 0, a), copyOfRange(y, b, n)), matrix.prefixSuffix(a, b));
          assertEquals(
              Oracle.lcs(copyOfRange(x, a, m), copyOfRange(y, 0, b)), matrix.suffixPrefix(a, b));
        }
      }
    }
  }
}
