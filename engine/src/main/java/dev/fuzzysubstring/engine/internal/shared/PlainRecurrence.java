package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;

/**
 * Smith and Waterman's recurrence with linear gaps, a column at a time, on 64 bits. For one thread.
 */
final class PlainRecurrence implements Recurrence {
  private final Budget budget;
  private long[] cells = {};

  PlainRecurrence(Budget budget) {
    this.budget = budget;
  }

  @Override
  public boolean fill(Rectangle area) {
    cells = budget.longs(cells, area.m());
    Arrays.fill(cells, 0, area.m(), 0);
    for (int column = 0; column < area.width(); column++) {
      long greatest = next(area.rows(), area.m(), area.columns()[column], area.points());
      if (greatest >= area.ends().least()) {
        int row = 0;
        while (cells[row] != greatest) {
          row++;
        }
        area.ends().add(row + 1, column + 1, greatest);
      }
      budget.spend(20L + area.m());
    }
    return true;
  }

  /** Moves on by a column, and returns its greatest cell. */
  private long next(int[] rows, int m, int symbol, Points points) {
    long greatest = 0;
    long diagonal = 0;
    long up = 0;
    for (int i = 0; i < m; i++) {
      long matched = rows[i] == symbol ? diagonal + points.common() : 0;
      diagonal = cells[i];
      up = Math.max(Math.max(matched, diagonal - points.inSpan()), up - points.inPart());
      cells[i] = up;
      greatest = Math.max(greatest, up);
    }
    return greatest;
  }

  @Override
  public int bits() {
    return Long.SIZE;
  }
}
