package dev.fuzzysubstring.benchmarks.algorithms;

import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.engine.internal.seaweed.Comb;
import dev.fuzzysubstring.engine.internal.seaweed.CombTimes;
import dev.fuzzysubstring.engine.internal.seaweed.GridStatistics;
import dev.fuzzysubstring.engine.internal.seaweed.Seaweeds;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.metrics.WarmUp;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * Measures the constants in {@link CombTimes}: each on input where its term is most of the time,
 * less the terms that are already known.
 */
public final class CostFit {
  private final Synthetic synthetic = new Synthetic();
  private final Table table = new Table("Constant", "ns");
  private final Seaweeds seaweeds = new Seaweeds(Kernels.best(), Budget.unlimited());

  private CostFit() {}

  public static void run() {
    CostFit fit = new CostFit();
    fit.dense(Kernels.scalar());
    fit.dense(Kernels.best());
    fit.sparse();
    fit.runLength();
    fit.contour();
  }

  private void dense(Kernel kernel) {
    WarmUp.run(kernel, () -> false);
    Seaweeds combs = new Seaweeds(kernel, Budget.unlimited());
    ToDoubleFunction<Grid> nanos = grid -> Timing.of(() -> combs.comb(grid, Algorithm.DENSE));
    String prefix = kernel.name().toUpperCase(Locale.ROOT);
    double cell =
        report(prefix + "_CELL", nanos.applyAsDouble(uniform(2000, 4000, 20)) / (2000 * 4000));
    if (!kernel.equals(Kernels.scalar())) {
      double wire =
          report(
              prefix + "_WIRE",
              (nanos.applyAsDouble(uniform(16, 2000, 20)) - cell * 16 * 2000) / 2016);
      report(
          prefix + "_BLOCK", nanos.applyAsDouble(uniform(30, 30, 20)) - cell * 30 * 30 - wire * 60);
    }
  }

  private void sparse() {
    Grid scattered = uniform(10_000, 10_000, 100_000);
    Comb quadtree = Growth.bareQuadtree();
    int[] origins = new int[20_000];
    report(
        "QUADTREE_STEP",
        Timing.of(() -> quadtree.comb(scattered, origins))
            / (10_000 * Math.sqrt((double) statistics(scattered).matches()) + 20_000));
    report("REDUCE_WIRE", nanos(uniform(100, 5000, 100_000), Algorithm.SPARSE) / 5100);
  }

  private void runLength() {
    Grid longRuns = Grid.of(synthetic.states(10_000, 4, 200), synthetic.states(20_000, 4, 200));
    double wire =
        report(
            "RUN_WIRE",
            nanos(longRuns, Algorithm.RLE) / CombTimes.runBorders(statistics(longRuns)));
    Grid shortRuns = Grid.of(synthetic.states(200, 4, 2), synthetic.states(400, 4, 2));
    GridStatistics runs = statistics(shortRuns);
    report(
        "RUN_BLOCK",
        (nanos(shortRuns, Algorithm.RLE) - wire * CombTimes.runBorders(runs))
            / runs.rowRuns()
            / runs.columnRuns());
  }

  private void contour() {
    double wire =
        report("CONTOUR_WIRE", nanos(uniform(100, 5000, 1_000_000), Algorithm.CONTOUR) / 5100);
    Grid few = uniform(1000, 5000, 2000);
    double cell =
        report(
            "CONTOUR_CELL",
            (nanos(few, Algorithm.CONTOUR) - wire * 6000)
                / CombTimes.contourCells(statistics(few)));
    Grid many = uniform(300, 3000, 4);
    report(
        "CONTOUR_MATCH",
        (nanos(many, Algorithm.CONTOUR) - cell * CombTimes.contourCells(statistics(many)))
            / (double) statistics(many).matches());
  }

  private Grid uniform(int m, int n, int letters) {
    return Grid.of(synthetic.uniform(m, letters), synthetic.uniform(n, letters));
  }

  private GridStatistics statistics(Grid grid) {
    return seaweeds.plan(grid, Algorithm.AUTO).statistics();
  }

  private double nanos(Grid grid, Algorithm algorithm) {
    return Timing.of(() -> seaweeds.comb(grid, algorithm));
  }

  private double report(String constant, double nanos) {
    table.row(constant, nanos);
    return nanos;
  }
}
