package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.engine.kernel.DenseComb;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.work.Budget;

/** Chooses the algorithm with the least estimated time. */
public final class Planner {
  /** A choice, never {@link Algorithm#AUTO}, and what it was made from. */
  public record Plan(Algorithm algorithm, boolean forced, GridStatistics statistics) {}

  private final CombTimes times;
  private final Budget budget;
  private int[] counts = {};

  public Planner(CombTimes times, Budget budget) {
    this.times = times;
    this.budget = budget;
  }

  public Plan plan(Grid grid, Algorithm requested) {
    counts = budget.ints(counts, 2 * grid.codes());
    GridStatistics statistics = GridStatistics.of(grid, counts);
    boolean forced = requested != Algorithm.AUTO;
    return new Plan(forced ? requested : cheapest(statistics), forced, statistics);
  }

  private Algorithm cheapest(GridStatistics grid) {
    if ((long) grid.m() * grid.n() <= DenseComb.FEW_CELLS) {
      // Too small to be worth estimating. What counts is whether removal leaves half of the cells.
      return 2 * grid.matchedRows() * grid.matchedColumns() < grid.m() * grid.n()
          ? Algorithm.SPARSE
          : Algorithm.DENSE;
    }
    double dense = times.dense(grid.m(), grid.n());
    double sparse = times.sparse(grid);
    double runLength = times.runLength(grid);
    double least = Math.min(Math.min(dense, sparse), Math.min(runLength, times.contour(grid)));
    if (least == dense) {
      return Algorithm.DENSE;
    } else if (least == sparse) {
      return Algorithm.SPARSE;
    }
    return least == runLength ? Algorithm.RLE : Algorithm.CONTOUR;
  }
}
