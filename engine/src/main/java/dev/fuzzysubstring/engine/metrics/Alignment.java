package dev.fuzzysubstring.engine.metrics;

import dev.fuzzysubstring.engine.internal.global.BitParallelLcs;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;

/**
 * One longest common subsequence, in linear space: Hirschberg's halving on {@link BitParallelLcs}.
 */
public final class Alignment {
  private final Grid grid;
  private final BitParallelLcs lcs;
  private final int[] before;
  private final int[] after;
  private final int[] partners;

  private Alignment(Grid grid, Budget budget) {
    this.grid = grid;
    lcs = new BitParallelLcs(grid, budget);
    before = budget.ints(new int[0], grid.n() + 1);
    after = budget.ints(new int[0], grid.n() + 1);
    partners = new int[grid.m()];
    Arrays.fill(partners, -1);
  }

  /** For each symbol of x, the index of its partner in y, or -1. */
  public static int[] partners(int[] x, int[] y, Budget budget) {
    Grid grid = Grid.of(x, y);
    Alignment alignment = new Alignment(grid, budget);
    alignment.align(0, grid.m(), 0, grid.n());
    return alignment.partners;
  }

  private void align(int row, int height, int column, int width) {
    if (height == 0 || width == 0) {
      return;
    }
    if (height == 1) {
      for (int j = column; j < column + width && partners[row] < 0; j++) {
        partners[row] = grid.columns()[j] == grid.rows()[row] ? j : -1;
      }
      return;
    }
    int half = height / 2;
    lcs.prefixLengths(row, half, column, width, 1, before);
    lcs.prefixLengths(row + height - 1, height - half, column + width - 1, width, -1, after);
    int cut = 0;
    for (int k = 1; k <= width; k++) {
      if (before[k] + after[width - k] > before[cut] + after[width - cut]) {
        cut = k;
      }
    }
    align(row, half, column, cut);
    align(row + half, height - half, column + cut, width - cut);
  }
}
