package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.work.Budget;

/**
 * The recurrence with a band of rows in each lane. Each lane is a column behind the one before, so
 * no cell waits for another of its vector. Vector k has row k of every band. For one thread.
 *
 * <p>The Vector API cannot be generic and fast, so each width has the loops in a class of its own.
 */
abstract class BandedRecurrence implements Recurrence {
  // Spare lanes have these codes, which match nothing.
  private static final int NO_ROW = -1;
  static final int NO_COLUMN = -2;

  /** So many vectors go between two looks at the budget. */
  private static final int STRETCH = 1 << 16;

  final Budget budget;
  private final int lanes;
  private final int highest;

  /** The rows of each band. */
  int height;

  BandedRecurrence(int lanes, int highest, Budget budget) {
    this.lanes = lanes;
    this.highest = highest;
    this.budget = budget;
  }

  @Override
  public boolean fill(Rectangle area) {
    Points points = area.points();
    // Any cell below this can take another match.
    long full = highest - points.common();
    if (full < points.common()) {
      return false;
    }
    height = (area.m() + lanes - 1) / lanes;
    load(
        area,
        (int) points.common(),
        (int) Math.min(highest, points.inPart()),
        (int) Math.min(highest, points.inSpan()));
    for (int step = 0, steps; step < (steps = area.width() + lanes - 1); ) {
      int until = Math.min(steps, step + 1 + STRETCH / height);
      int from = step;
      step = advance(area.n() + lanes - 2, from, until, (int) Math.min(full, area.ends().least()));
      if (step < until && !report(area, step++, full)) {
        return false;
      }
      budget.spend(20 + 2L * (step - from) * (height + 4));
    }
    return true;
  }

  private boolean report(Rectangle area, int step, long full) {
    locatePeaks();
    for (int lane = Math.max(0, step - area.n() + 1); lane < lanes; lane++) {
      int row = lane * height + peakRow(lane);
      if (peak(lane) >= full) {
        return false;
      } else if (peak(lane) >= area.ends().least() && row < area.m()) {
        area.ends().add(row + 1, step - lane + 1, peak(lane));
      }
    }
    return true;
  }

  /** The code of a lane of a vector of rows. */
  final int rowAt(Rectangle area, int vector, int lane) {
    int row = lane * height + vector;
    return row < area.m() ? area.rows()[row] : NO_ROW;
  }

  /**
   * Takes in the rows, and the columns backwards between a vector less one of spare codes on each
   * side.
   */
  abstract void load(Rectangle area, int gain, int rowCost, int columnCost);

  /**
   * Takes steps up to the first that makes a cell of at least so much, and returns that, or else
   * {@code until}.
   *
   * @param origin where the first step reads its columns
   */
  abstract int advance(int origin, int from, int until, int least);

  /** Finds each lane's first row with its greatest cell, after such a step. */
  abstract void locatePeaks();

  abstract int peak(int lane);

  abstract int peakRow(int lane);
}
