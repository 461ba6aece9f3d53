package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;

/**
 * The paper's μ: for each code, the columns that hold it, in ascending order. O(n + σ) to build.
 */
public final class MatchLists {
  private final Budget budget;
  private int[] starts = {};
  private int[] columns = {};

  public MatchLists(Budget budget) {
    this.budget = budget;
  }

  public void build(Grid grid) {
    starts = budget.ints(starts, grid.codes() + 1);
    columns = budget.ints(columns, grid.n());
    Arrays.fill(starts, 0, grid.codes() + 1, 0);
    for (int j = 0; j < grid.n(); j++) {
      starts[grid.columns()[j]]++;
    }
    for (int code = 1; code <= grid.codes(); code++) {
      starts[code] += starts[code - 1];
    }
    for (int j = grid.n() - 1; j >= 0; j--) {
      columns[--starts[grid.columns()[j]]] = j;
    }
  }

  /** All lists, one after another. */
  public int[] columns() {
    return columns;
  }

  /** Where the list of a code starts in {@link #columns()}. */
  public int start(int code) {
    return starts[code];
  }

  public int end(int code) {
    return starts[code + 1];
  }
}
