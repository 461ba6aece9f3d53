package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.engine.internal.seaweed.Planner.Plan;
import dev.fuzzysubstring.engine.kernel.DenseComb;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.work.Budget;

/** Plans and combs grids, for one thread. */
public final class Seaweeds {
  private final Budget budget;
  private final Planner planner;
  private final DenseComb dense;
  private final Comb sparse;
  private final Comb runLength;
  private final Comb contour;
  private int[] origins = {};

  public Seaweeds(Kernel kernel, Budget budget) {
    this.budget = budget;
    planner = new Planner(CombTimes.of(kernel), budget);
    dense = kernel.newComb(budget);
    sparse = new SparseComb(dense, CombTimes.of(kernel), budget);
    runLength = new RunLengthComb(budget);
    contour = new ContourComb(budget);
  }

  public Plan plan(Grid grid, Algorithm requested) {
    return planner.plan(grid, requested);
  }

  /** The origins, as {@link Comb} defines them, in a buffer that the next call overwrites. */
  public int[] comb(Grid grid, Algorithm algorithm) {
    origins = budget.ints(origins, grid.m() + grid.n());
    switch (algorithm) {
      case AUTO -> comb(grid, plan(grid, algorithm).algorithm());
      case DENSE -> combWhole(dense, grid, origins);
      case SPARSE -> sparse.comb(grid, origins);
      case RLE -> runLength.comb(grid, origins);
      case CONTOUR -> contour.comb(grid, origins);
    }
    return origins;
  }

  static void combWhole(DenseComb dense, Grid grid, int[] origins) {
    for (int wire = 0; wire < grid.m() + grid.n(); wire++) {
      origins[wire] = wire;
    }
    dense.comb(grid, 0, grid.m(), 0, grid.n(), origins);
  }
}
