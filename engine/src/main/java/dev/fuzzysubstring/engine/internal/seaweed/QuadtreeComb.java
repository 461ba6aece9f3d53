package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.kernel.DenseComb;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.work.Budget;

/**
 * Sparse comparison in O(n√r) (the paper's section 4): halve the grid until a block has no matches,
 * and cross that as a {@link Diamond}.
 *
 * <p>The paper's grid is a square of side 2^k. Here the longer side is first cut into near-squares,
 * and a block is halved across its longer side, so that two levels make one of the quadtree.
 */
public final class QuadtreeComb implements Comb {
  private final DenseComb dense;
  private final CombTimes times;
  private final Budget budget;
  private final Frontier frontier;
  private int[] rowCounts = {};

  /** A block is combed densely where the times say that halving it would be slower. */
  public QuadtreeComb(DenseComb dense, CombTimes times, Budget budget) {
    this.dense = dense;
    this.times = times;
    this.budget = budget;
    this.frontier = new Frontier(budget);
  }

  @Override
  public void comb(Grid grid, int[] origins) {
    rowCounts = budget.ints(rowCounts, grid.codes());
    frontier.reset(grid);
    int side = Math.max(1, Math.min(grid.m(), grid.n()));
    for (int column = 0; column < grid.n(); column += side) {
      frontier.startColumns(column, Math.min(grid.n(), column + side));
    }
    for (int row = 0; row < grid.m(); row += side) {
      int height = Math.min(side, grid.m() - row);
      frontier.startRows(row, row + height);
      for (int column = 0; column < grid.n(); column += side) {
        cross(grid, row, height, column, Math.min(side, grid.n() - column));
      }
    }
    frontier.finish(origins);
  }

  private void cross(Grid grid, int row, int height, int column, int width) {
    long matches = countMatches(grid, row, height, column, width);
    if (matches == 0) {
      frontier.crossMismatches(row, height, column, width);
    } else if (matches == (long) height * width) {
      frontier.crossMatches(row, height, column, width);
    } else if (times.dense(height, width) <= times.quadtree(height, width, matches)) {
      frontier.crossDensely(dense, grid, row, height, column, width);
    } else if (height > width) {
      int half = height / 2;
      frontier.split(true, row, row + half, row + height);
      cross(grid, row, half, column, width);
      cross(grid, row + half, height - half, column, width);
      frontier.join(true, row, row + half, row + height);
    } else {
      int half = width / 2;
      frontier.split(false, column, column + half, column + width);
      cross(grid, row, height, column, half);
      cross(grid, row, height, column + half, width - half);
      frontier.join(false, column, column + half, column + width);
    }
  }

  private long countMatches(Grid grid, int row, int height, int column, int width) {
    for (int i = row; i < row + height; i++) {
      rowCounts[grid.rows()[i]]++;
    }
    long matches = 0;
    for (int j = column; j < column + width; j++) {
      matches += rowCounts[grid.columns()[j]];
    }
    for (int i = row; i < row + height; i++) {
      rowCounts[grid.rows()[i]] = 0;
    }
    return matches;
  }
}
