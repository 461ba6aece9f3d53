package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.work.Budget;

/**
 * Comparison of dissimilar strings in O(np) (the last theorem of the paper's section 6).
 *
 * <p>Off the contours, a seaweed from the left meets one from the top in a mismatch cell and they
 * simply cross. So only contour cells are visited: those with a match, or with a <i>stray</i>,
 * which is a seaweed from the left going down or one from the top going right. The p contours have
 * at most m + n cells each. The paper finds them first; here each row finds its own cells as it
 * goes.
 */
public final class ContourComb implements Comb {
  private final Budget budget;
  private final MatchLists matches;

  /** The columns where a stray goes down, in ascending order: one per contour so far. */
  private int[] strays = {};

  private int contours;

  public ContourComb(Budget budget) {
    this.budget = budget;
    this.matches = new MatchLists(budget);
  }

  @Override
  public void comb(Grid grid, int[] origins) {
    int m = grid.m();
    int n = grid.n();
    matches.build(grid);
    strays = budget.ints(strays, Math.min(m, n));
    contours = 0;
    for (int j = 0; j < n; j++) {
      origins[j] = m + j;
    }
    for (int i = 0; i < m; i++) {
      origins[n + m - 1 - i] = combRow(grid, grid.rows()[i], m - 1 - i, origins);
    }
  }

  /** Takes the seaweed that enters the row, and returns the one that leaves it. */
  private int combRow(Grid grid, int code, int across, int[] down) {
    int n = grid.n();
    int[] matchColumns = matches.columns();
    int match = matches.start(code);
    int lastMatch = matches.end(code);
    int cells = contours + lastMatch - match;
    for (int contour = 0; contour <= contours; contour++) {
      int stray = contour < contours ? strays[contour] : n;
      int from = stray;
      if (match < lastMatch && matchColumns[match] < stray) {
        // A dominant match: the contour turns here, and runs right to meet its old stray.
        from = matchColumns[match];
        strays[contour] = from;
      }
      int to = Math.min(n, stray + 1);
      for (int j = from; j < to; j++) {
        int fromTop = down[j];
        if (grid.columns()[j] == code || across > fromTop) {
          down[j] = across;
          across = fromTop;
        }
      }
      cells += to - from;
      while (match < lastMatch && matchColumns[match] < to) {
        match++;
      }
      if (stray == n) {
        contours += from < n ? 1 : 0;
        break;
      }
    }
    budget.spend(2L * cells);
    return across;
  }
}
