package dev.fuzzysubstring.benchmarks.algorithms;

import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.Grid;
import dev.fuzzysubstring.engine.internal.kernel.Kernel;
import dev.fuzzysubstring.engine.internal.kernel.Kernels;
import dev.fuzzysubstring.engine.internal.seaweed.Comb;
import dev.fuzzysubstring.engine.internal.seaweed.Costs;
import dev.fuzzysubstring.engine.internal.seaweed.GridStatistics;
import dev.fuzzysubstring.engine.internal.seaweed.QuadtreeComb;
import dev.fuzzysubstring.engine.internal.seaweed.Seaweeds;
import dev.fuzzysubstring.engine.internal.span.WarmUp;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Measures the constants in {@link Costs}, each on input where its term is nearly all of the time.
 */
public final class CostFit {
  private CostFit() {}

  public static void run() {
    Synthetic synthetic = new Synthetic();
    Table table = new Table("Kernel", "Constant", "ns");
    for (Kernel kernel : List.of(Kernels.best(), Kernels.scalar())) {
      WarmUp.run(kernel, () -> false);
      Budget budget = Budget.unlimited();
      Seaweeds seaweeds = new Seaweeds(kernel, budget);
      ToDoubleFunction<Grid> dense = grid -> Timing.of(() -> seaweeds.comb(grid, Algorithm.DENSE));
      Grid large = Grid.of(synthetic.uniform(2000, 20), synthetic.uniform(4000, 20));

      double cell = dense.applyAsDouble(large) / (2000 * 4000);
      table.row(kernel.name(), "denseCell", cell);
      table.row(
          kernel.name(),
          "denseWire",
          (dense.applyAsDouble(Grid.of(synthetic.uniform(32, 20), synthetic.uniform(2000, 20)))
                  - cell * 32 * 2000)
              / 2032);

      Grid permutation =
          Grid.of(synthetic.uniform(40_000, 400_000), synthetic.uniform(40_000, 400_000));
      Comb quadtree = new QuadtreeComb(kernel.newComb(budget), Costs.of(kernel), budget);
      int[] origins = new int[80_000];
      double steps =
          40_000
                  * Math.sqrt(
                      (double) seaweeds.plan(permutation, Algorithm.AUTO).statistics().matches())
              + 80_000;
      table.row(
          kernel.name(),
          "quadtreeStep",
          Timing.of(() -> quadtree.comb(permutation, origins)) / steps);
    }

    Seaweeds seaweeds = new Seaweeds(Kernels.best(), Budget.unlimited());
    Grid hardlyMatching = Grid.of(synthetic.uniform(100, 20_000), synthetic.uniform(5000, 20_000));
    table.row(
        "either",
        "REDUCE_WIRE",
        Timing.of(() -> seaweeds.comb(hardlyMatching, Algorithm.SPARSE)) / 5100);
    table.row(
        "either",
        "CONTOUR_WIRE",
        Timing.of(() -> seaweeds.comb(hardlyMatching, Algorithm.CONTOUR)) / 5100);
    int[][] pair = synthetic.dissimilar(5000, 100);
    Grid contours = Grid.of(pair[0], pair[1]);
    table.row(
        "either",
        "CONTOUR_CELL",
        Timing.of(() -> seaweeds.comb(contours, Algorithm.CONTOUR)) / (100 * 10_000));

    double wire = 0;
    for (int run : new int[] {200, 2}) {
      Grid runs = Grid.of(synthetic.states(50 * run, 4, run), synthetic.states(100 * run, 4, run));
      GridStatistics grid = seaweeds.plan(runs, Algorithm.AUTO).statistics();
      double nanos = Timing.of(() -> seaweeds.comb(runs, Algorithm.RLE));
      double borders = (double) grid.rowRuns() * grid.n() + (double) grid.m() * grid.columnRuns();
      if (wire == 0) {
        wire = nanos / borders;
        table.row("either", "RUN_WIRE", wire);
      } else {
        table.row(
            "either", "RUN_BLOCK", (nanos - wire * borders) / grid.rowRuns() / grid.columnRuns());
      }
    }
  }
}
