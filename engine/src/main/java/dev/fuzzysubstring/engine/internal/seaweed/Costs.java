package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.internal.kernel.Kernel;

/**
 * Estimated times in nanoseconds. The constants are fitted by {@code benchmarks/run costs}.
 *
 * @param denseCell per cell of the dense comb
 * @param denseWire per wire of the dense comb
 * @param quadtreeStep per unit of √(cells · matches), the quadtree's bound on a rectangle
 */
public record Costs(double denseCell, double denseWire, double quadtreeStep) {
  private static final Costs VECTOR = new Costs(0.05, 6, 20);
  private static final Costs SCALAR = new Costs(0.9, 1, 20);

  // The other algorithms are scalar under either kernel.
  private static final double REDUCE_WIRE = 1.5;
  private static final double RUN_WIRE = 4;
  private static final double RUN_BLOCK = 30;
  private static final double CONTOUR_CELL = 1;
  private static final double CONTOUR_WIRE = 3;

  /** Past this many wires, the vector comb's lanes are twice as wide. */
  private static final int SHORT_LANE_WIRES = 65_534;

  public static Costs of(Kernel kernel) {
    return kernel.name().equals("vector") ? VECTOR : SCALAR;
  }

  double dense(int m, int n) {
    double cell = equals(VECTOR) && m + n > SHORT_LANE_WIRES ? 2 * denseCell : denseCell;
    return cell * m * n + denseWire * (m + n);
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
    double borders = (double) grid.rowRuns() * grid.n() + (double) grid.m() * grid.columnRuns();
    return RUN_WIRE * borders + RUN_BLOCK * grid.rowRuns() * grid.columnRuns();
  }

  double contour(GridStatistics grid) {
    double wires = grid.m() + grid.n();
    return CONTOUR_CELL * grid.lcsBound() * wires + CONTOUR_WIRE * wires;
  }
}
