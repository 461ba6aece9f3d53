package dev.fuzzysubstring.engine.internal.global;

import dev.fuzzysubstring.engine.internal.seaweed.MatchLists;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The 0/1 network by its strays, after Apostolico and Guerra (the paper's section 6).
 *
 * <p>Each contour is known by the column of its stray one. A row moves a contour only at a dominant
 * match, and finger searches leap from one to the next. At worst that is O(np).
 */
public final class DominantMatchLcs {
  private final Grid grid;
  private final MatchLists matches = new MatchLists(Budget.unlimited());
  private final int[] strays;

  DominantMatchLcs(Grid grid) {
    this.grid = grid;
    matches.build(grid);
    strays = new int[Math.min(grid.m(), grid.n())];
  }

  public static int length(Grid grid) {
    return new DominantMatchLcs(grid).countContours(grid.m(), grid.n(), Integer.MAX_VALUE);
  }

  /**
   * The LCS length on the matches (i, j) with {@code i - below <= j <= i + above}. Stops early with
   * a count above {@code maxContours}, if there is one.
   */
  int countContours(int below, int above, int maxContours) {
    int[] columns = matches.columns();
    // Fingers at the left edge of the band, which only moves right.
    int[] firstMatches = IntStream.range(0, grid.codes()).map(matches::start).toArray();
    int firstContour = 0;
    int contours = 0;
    for (int i = 0; i < grid.m() && contours <= maxContours; i++) {
      int code = grid.rows()[i];
      int lastMatch = matches.end(code);
      firstMatches[code] = seek(columns, firstMatches[code], lastMatch, i - below);
      firstContour = seek(strays, firstContour, contours, i - below);
      int match = firstMatches[code];
      int contour = firstContour;
      while (match < lastMatch && columns[match] - i <= above) {
        contour = seek(strays, contour, contours, columns[match]);
        if (contour == contours) {
          strays[contours++] = columns[match];
          break;
        }
        int previous = strays[contour];
        strays[contour++] = columns[match];
        match = seek(columns, match, lastMatch, previous + 1);
      }
    }
    return contours;
  }

  /** The first index from the finger on whose value is at least the key, in O(log distance). */
  private static int seek(int[] ascending, int finger, int limit, int key) {
    int step = 1;
    while (step <= limit - finger && ascending[finger + step - 1] < key) {
      finger += step;
      step *= 2;
    }
    int found = Arrays.binarySearch(ascending, finger, Math.min(limit, finger + step - 1), key);
    return found >= 0 ? found : -found - 1;
  }
}
