package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.kernel.DenseComb;
import dev.fuzzysubstring.engine.kernel.Kernel;

/**
 * Estimated times in nanoseconds. {@code benchmarks/run costs} measures the constants.
 *
 * @param vector whether the dense comb is the vector kernel's
 * @param quadtreeStep per unit of √(cells · matches), the quadtree's bound on a rectangle
 */
public record CombTimes(boolean vector, double quadtreeStep) {
  private static final double SCALAR_CELL = 1.5;

  private static final double VECTOR_CELL = 0.055;
  private static final double VECTOR_WIRE = 10;
  private static final double VECTOR_BLOCK = 500;

  // The other algorithms are scalar under either kernel.
  private static final double QUADTREE_STEP = 60;
  private static final double REDUCE_WIRE = 2.7;
  private static final double RUN_WIRE = 4.8;
  private static final double RUN_BLOCK = 50;
  private static final double CONTOUR_CELL = 1.35;
  private static final double CONTOUR_MATCH = 15;
  private static final double CONTOUR_WIRE = 5;

  public static CombTimes of(Kernel kernel) {
    return new CombTimes(kernel.isVector(), QUADTREE_STEP);
  }

  /** The contours' cells. Scattered matches chain to about 2√r, often far below the count bound. */
  public static double contourCells(GridStatistics grid) {
    return Math.min(grid.lcsBound(), 2 * Math.sqrt((double) grid.matches()))
        * (grid.m() + grid.n());
  }

  /** The run-length bound, m̄n + mn̄. */
  public static double runBorders(GridStatistics grid) {
    return (double) grid.rowRuns() * grid.n() + (double) grid.m() * grid.columnRuns();
  }

  double dense(int m, int n) {
    double cells = (double) m * n;
    if (!vector || cells <= DenseComb.FEW_CELLS) {
      return SCALAR_CELL * cells;
    }
    int laneWidths = m + n > DenseComb.MAX_SHORT_WIRES ? 2 : 1;
    return laneWidths * VECTOR_CELL * cells + VECTOR_WIRE * (m + n) + VECTOR_BLOCK;
  }

  double quadtree(int m, int n, long matches) {
    return quadtreeStep * (Math.sqrt((double) m * n * matches) + m + n);
  }

  double sparse(GridStatistics grid) {
    int m = grid.matchedRows();
    int n = grid.matchedColumns();
    return REDUCE_WIRE * (grid.m() + grid.n())
        + Math.min(dense(m, n), quadtree(m, n, grid.matches()));
  }

  double runLength(GridStatistics grid) {
    return RUN_WIRE * runBorders(grid) + RUN_BLOCK * grid.rowRuns() * grid.columnRuns();
  }

  double contour(GridStatistics grid) {
    return CONTOUR_CELL * contourCells(grid)
        + CONTOUR_MATCH * (double) grid.matches()
        + CONTOUR_WIRE * (grid.m() + grid.n());
  }
}
