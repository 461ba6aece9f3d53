package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;

/**
 * Run-length comparison in O(m̄n + mn̄) (the paper's section 5). A run of rows meets a run of
 * columns in a block that is all matches or all mismatches, and either costs its perimeter.
 */
public final class RunLengthComb implements Comb {
  private final Frontier frontier;

  public RunLengthComb(Budget budget) {
    frontier = new Frontier(budget);
  }

  @Override
  public void comb(Grid grid, int[] origins) {
    frontier.reset(grid);
    for (int row = 0, height; row < grid.m(); row += height) {
      height = runLength(grid.rows(), row, grid.m());
      frontier.startRows(row, row + height);
    }
    for (int column = 0, width; column < grid.n(); column += width) {
      width = runLength(grid.columns(), column, grid.n());
      frontier.startColumns(column, column + width);
      for (int row = 0, height; row < grid.m(); row += height) {
        height = runLength(grid.rows(), row, grid.m());
        if (grid.rows()[row] == grid.columns()[column]) {
          frontier.crossMatches(row, height, column, width);
        } else {
          frontier.crossMismatches(row, height, column, width);
        }
      }
    }
    frontier.finish(origins);
  }

  private static int runLength(int[] codes, int from, int limit) {
    // The first place where the codes differ from themselves shifted by one.
    int last = Arrays.mismatch(codes, from, limit - 1, codes, from + 1, limit);
    return last < 0 ? limit - from : last + 1;
  }
}
