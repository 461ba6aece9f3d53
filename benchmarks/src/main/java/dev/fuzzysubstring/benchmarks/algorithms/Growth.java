package dev.fuzzysubstring.benchmarks.algorithms;

import dev.fuzzysubstring.benchmarks.Table;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.engine.GlobalLcs;
import dev.fuzzysubstring.engine.SemiLocalLcs;
import dev.fuzzysubstring.engine.internal.seaweed.Comb;
import dev.fuzzysubstring.engine.internal.seaweed.CombTimes;
import dev.fuzzysubstring.engine.internal.seaweed.ContourComb;
import dev.fuzzysubstring.engine.internal.seaweed.Diamond;
import dev.fuzzysubstring.engine.internal.seaweed.QuadtreeComb;
import dev.fuzzysubstring.engine.internal.seaweed.RunLengthComb;
import dev.fuzzysubstring.engine.internal.seaweed.Seaweeds;
import dev.fuzzysubstring.engine.internal.seaweed.TranspositionNetwork;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Grows one parameter tenfold, and sets each algorithm's time beside what its bound predicts. */
public final class Growth {
  private final Synthetic synthetic = new Synthetic();
  private final Budget budget = Budget.unlimited();
  private final Table table =
      new Table(
          "Algorithm", "Bound", "Tenfold", "Before, ms", "After, ms", "Factor", "Bound's factor");

  private Growth() {}

  public static void run() {
    Growth growth = new Growth();
    growth.semiLocal();
    growth.global();
  }

  /** The quadtree alone, all the way down: no lines removed, and no dense leaves. */
  static Comb bareQuadtree() {
    return new QuadtreeComb(
        Kernels.scalar().newComb(Budget.unlimited()), new CombTimes(false, 0), Budget.unlimited());
  }

  private void semiLocal() {
    row(
        "network",
        "mn",
        "m and n",
        300,
        100,
        n -> {
          Grid grid = Grid.of(synthetic.uniform(n, 4), synthetic.uniform(n, 4));
          return () -> TranspositionNetwork.seaweeds(grid);
        });
    Seaweeds seaweeds = new Seaweeds(Kernels.best(), budget);
    row(
        "dense",
        "mn",
        "m and n",
        2000,
        100,
        n -> {
          Grid grid = Grid.of(synthetic.uniform(n, 4), synthetic.uniform(n, 4));
          return () -> seaweeds.comb(grid, Algorithm.DENSE);
        });
    Diamond diamond = new Diamond(budget);
    row(
        "DIAMOND",
        "m + n",
        "m and n",
        50_000,
        10,
        n -> {
          List<Integer> order = new ArrayList<>(IntStream.range(0, 2 * n).boxed().toList());
          Collections.shuffle(order, new Random(1));
          int[] wires = order.stream().mapToInt(wire -> wire).toArray();
          return () -> diamond.route(wires.clone(), n, n);
        });
    Comb quadtree = bareQuadtree();
    row(
        "quadtree",
        "n√r",
        "n, at r = 400",
        20_000,
        10,
        n -> comb(quadtree, synthetic.sparse(n, 400)));
    row(
        "quadtree",
        "n√r",
        "r, at n = 50,000",
        400,
        Math.sqrt(10),
        r -> comb(quadtree, synthetic.sparse(50_000, r)));
    Comb runLength = new RunLengthComb(budget);
    row(
        "run-length",
        "m̄n + mn̄",
        "the run length",
        100,
        0.1,
        run -> comb(runLength, synthetic.states(30_000, 4, run), synthetic.states(30_000, 4, run)));
    row(
        "run-length",
        "m̄n + mn̄",
        "n, at 100 runs",
        10_000,
        10,
        n -> comb(runLength, synthetic.states(n, 4, n / 100), synthetic.states(n, 4, n / 100)));
    Comb contour = new ContourComb(budget);
    row(
        "contour",
        "np",
        "n, at p = 100",
        10_000,
        10,
        n -> comb(contour, synthetic.dissimilar(n, 100)));
    row(
        "contour",
        "np",
        "p, at n = 20,000",
        50,
        10,
        p -> comb(contour, synthetic.dissimilar(20_000, p)));
    row(
        "1,000 matrix queries",
        "log n",
        "n",
        10_000,
        1.25,
        n -> {
          SemiLocalLcs matrix = SemiLocalLcs.of(synthetic.uniform(100, 4), synthetic.uniform(n, 4));
          int[] ends = synthetic.uniform(1000, n);
          return () -> IntStream.of(ends).forEach(end -> matrix.stringSubstring(end / 2, end));
        });
    row(
        "all windows",
        "n",
        "n",
        100_000,
        10,
        n -> {
          SemiLocalLcs matrix = SemiLocalLcs.of(synthetic.uniform(100, 4), synthetic.uniform(n, 4));
          return () -> matrix.windows(200);
        });
  }

  private void global() {
    row(
        "bit-parallel",
        "mn / 64",
        "m and n",
        3000,
        100,
        n -> global(GlobalLcs::length, synthetic.uniform(n, 4), synthetic.uniform(n, 4)));
    row(
        "alignment",
        "mn / 64",
        "m and n",
        5000,
        100,
        n -> global(GlobalLcs::alignment, synthetic.uniform(n, 4), synthetic.uniform(n, 4)));
    // Each of the many rows meets every one of the p contours.
    IntFunction<int[]> cycle = p -> IntStream.range(0, p).map(j -> j % 4).toArray();
    row(
        "dominant matches",
        "np",
        "n, at p = 400",
        10_000,
        10,
        n -> global(GlobalLcs::lengthByDominantMatches, synthetic.uniform(n, 4), cycle.apply(400)));
    row(
        "dominant matches",
        "np",
        "p, at n = 50,000",
        100,
        10,
        p ->
            global(
                GlobalLcs::lengthByDominantMatches, synthetic.uniform(50_000, 4), cycle.apply(p)));
    row(
        "1-0 boundaries",
        "nk",
        "n, at k = 100",
        10_000,
        10,
        n -> similar(GlobalLcs::lengthOfSimilar, n, 100));
    row(
        "1-0 boundaries",
        "nk",
        "k, at n = 20,000",
        50,
        10,
        k -> similar(GlobalLcs::lengthOfSimilar, 20_000, k));
    row(
        "banded",
        "kp",
        "p, at k = 100",
        5000,
        10,
        n -> similar(GlobalLcs::lengthOfSimilarOrDissimilar, n, 100));
    row(
        "banded",
        "kp",
        "k, at n = 20,000",
        50,
        10,
        k -> similar(GlobalLcs::lengthOfSimilarOrDissimilar, 20_000, k));
  }

  private void row(
      String name,
      String bound,
      String parameter,
      int value,
      double predicted,
      IntFunction<Runnable> task) {
    double[] nanos = Timing.ofEach(List.of(task.apply(value), task.apply(10 * value)));
    table.row(
        name, bound, parameter, nanos[0] / 1e6, nanos[1] / 1e6, nanos[1] / nanos[0], predicted);
  }

  private Runnable similar(BiConsumer<int[], int[]> lcs, int n, int k) {
    int[] x = synthetic.uniform(n, 4);
    return global(lcs, x, synthetic.spoil(x, k));
  }

  private static Runnable global(BiConsumer<int[], int[]> lcs, int[] x, int[] y) {
    return () -> lcs.accept(x, y);
  }

  private static Runnable comb(Comb comb, int[]... pair) {
    Grid grid = Grid.of(pair[0], pair[1]);
    int[] origins = new int[grid.m() + grid.n()];
    return () -> comb.comb(grid, origins);
  }
}
