package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.kernel.Grid;
import java.util.Arrays;

/**
 * What the planner knows of a grid.
 *
 * @param matches the paper's r
 * @param matchedRows the rows with at least one match
 * @param lcsBound the count bound on the paper's p
 */
public record GridStatistics(
    int m,
    int n,
    long matches,
    int matchedRows,
    int matchedColumns,
    int rowRuns,
    int columnRuns,
    int lcsBound) {
  /** Measures a grid in linear time. Overwrites the first {@code 2 * grid.codes()} counts. */
  public static GridStatistics of(Grid grid, int[] counts) {
    int codes = grid.codes();
    Arrays.fill(counts, 0, 2 * codes, 0);
    int rowRuns = count(grid.rows(), grid.m(), counts, 0);
    int columnRuns = count(grid.columns(), grid.n(), counts, codes);
    long matches = 0;
    int matchedRows = 0;
    int matchedColumns = 0;
    int lcsBound = 0;
    for (int code = 1; code < codes; code++) {
      int rows = counts[code];
      int columns = counts[codes + code];
      matches += (long) rows * columns;
      matchedRows += rows * Math.min(1, columns);
      matchedColumns += columns * Math.min(1, rows);
      lcsBound += Math.min(rows, columns);
    }
    return new GridStatistics(
        grid.m(), grid.n(), matches, matchedRows, matchedColumns, rowRuns, columnRuns, lcsBound);
  }

  /** Counts each code, and returns the number of runs. */
  private static int count(int[] codes, int length, int[] counts, int offset) {
    int runs = 0;
    int previous = -1;
    for (int k = 0; k < length; k++) {
      counts[offset + codes[k]]++;
      runs += codes[k] == previous ? 0 : 1;
      previous = codes[k];
    }
    return runs;
  }
}
