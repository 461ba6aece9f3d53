package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Smith and Waterman's recurrence with linear gaps, an anti-diagonal at a time, as plain code on 64
 * bits. {@link VectorDiagonals} is its twin. Index i of a diagonal is its cell in row i. For one
 * thread.
 */
class Diagonals {
  /** Spare codes after the rows and the columns, which must equal nothing on the other side. */
  static final int PADDING = 16;

  final Budget budget;
  private long[] now = {};
  private long[] last = {};
  private long[] beforeLast = {};
  private long gain;
  private long rowCost;
  private long columnCost;

  Diagonals(Budget budget) {
    this.budget = budget;
  }

  /** Starts on a grid, with what a match gains and what leaving a row or a column out costs. */
  void start(int rows, long gain, long rowCost, long columnCost) {
    this.gain = gain;
    this.rowCost = rowCost;
    this.columnCost = columnCost;
    now = budget.longs(now, rows + 1);
    last = budget.longs(last, rows + 1);
    beforeLast = budget.longs(beforeLast, rows + 1);
    Stream.of(now, last, beforeLast).forEach(cells -> Arrays.fill(cells, 0, rows + 1, 0));
  }

  /**
   * Fills rows {@code first} to {@code end} of the next diagonal, and returns its greatest cell. A
   * cell past the grid may count too, with no more than one before it had.
   *
   * @param columns backwards, so that row i meets {@code columns[shift + i]}
   */
  long next(int[] rows, int[] columns, int shift, int first, int end) {
    long[] cells = beforeLast;
    beforeLast = last;
    last = now;
    now = cells;
    long greatest = 0;
    for (int i = first; i <= end; i++) {
      long matched = rows[i] == columns[shift + i] ? beforeLast[i - 1] + gain : 0;
      cells[i] = Math.max(matched, Math.max(last[i - 1] - rowCost, last[i] - columnCost));
      greatest = Math.max(greatest, cells[i]);
    }
    return greatest;
  }

  /** The last row of that diagonal with this value, or else a number below {@code first}. */
  int lastRowWith(long value, int first, int end) {
    int row = end;
    while (row >= first && now[row] != value) {
      row--;
    }
    return row;
  }
}
