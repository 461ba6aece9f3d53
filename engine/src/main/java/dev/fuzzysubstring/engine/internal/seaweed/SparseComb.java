package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.kernel.DenseComb;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;

/**
 * Removes the rows and columns without a match, and combs what is left by the {@link QuadtreeComb}.
 *
 * <p>Such a line's own seaweed runs straight along it and turns no other. This step is not in the
 * paper, and on tokens and CJK it is most of the gain.
 */
public final class SparseComb implements Comb {
  private final DenseComb dense;
  private final Comb quadtree;
  private final CombTimes times;
  private final Budget budget;
  private int[] rowCounts = {};
  private int[] columnCounts = {};
  private int[] rows = {};
  private int[] columns = {};

  /** For each input of the reduced grid, its number in the full one. */
  private int[] inputs = {};

  private int[] reducedOrigins = {};

  public SparseComb(DenseComb dense, CombTimes times, Budget budget) {
    this.dense = dense;
    this.quadtree = new QuadtreeComb(dense, times, budget);
    this.times = times;
    this.budget = budget;
  }

  @Override
  public void comb(Grid grid, int[] origins) {
    int m = grid.m();
    int n = grid.n();
    Grid reduced = reduce(grid);
    int height = reduced.m();
    int width = reduced.n();
    long matches = 0;
    for (int i = 0; i < height; i++) {
      matches += columnCounts[rows[i]];
    }
    reducedOrigins = budget.ints(reducedOrigins, height + width);
    if (times.dense(height, width) <= times.quadtree(height, width, matches)) {
      Seaweeds.combWhole(dense, reduced, reducedOrigins);
    } else {
      quadtree.comb(reduced, reducedOrigins);
    }

    for (int j = 0; j < n; j++) {
      origins[j] = m + j;
    }
    for (int wire = 0; wire < m; wire++) {
      origins[n + wire] = wire;
    }
    for (int j = 0; j < width; j++) {
      origins[inputs[height + j] - m] = inputs[reducedOrigins[j]];
    }
    for (int wire = 0; wire < height; wire++) {
      origins[n + inputs[wire]] = inputs[reducedOrigins[width + wire]];
    }
  }

  private Grid reduce(Grid grid) {
    int m = grid.m();
    rowCounts = zeroed(rowCounts, grid.codes());
    columnCounts = zeroed(columnCounts, grid.codes());
    rows = budget.ints(rows, m);
    columns = budget.ints(columns, grid.n());
    inputs = budget.ints(inputs, m + grid.n());
    for (int i = 0; i < m; i++) {
      rowCounts[grid.rows()[i]]++;
    }
    // Columns' inputs wait at index m until the number of rows is known.
    int width = 0;
    for (int j = 0; j < grid.n(); j++) {
      int code = grid.columns()[j];
      columns[width] = code;
      inputs[m + width] = m + j;
      width += -rowCounts[code] >>> 31; // Keeps it if the count is positive, without a branch.
    }
    for (int j = 0; j < width; j++) {
      columnCounts[columns[j]]++;
    }
    int height = 0;
    for (int wire = 0; wire < m; wire++) {
      if (columnCounts[grid.rows()[m - 1 - wire]] > 0) {
        inputs[height++] = wire;
      }
    }
    for (int i = 0; i < height; i++) {
      rows[i] = grid.rows()[m - 1 - inputs[height - 1 - i]];
    }
    System.arraycopy(inputs, m, inputs, height, width);
    return new Grid(rows, height, columns, width, grid.codes());
  }

  private int[] zeroed(int[] buffer, int length) {
    int[] counts = budget.ints(buffer, length);
    Arrays.fill(counts, 0, length, 0);
    return counts;
  }
}
