package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.kernel.DenseComb;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.work.Budget;

/**
 * The seaweeds between the combed part of a grid and the rest, kept in sorted order so that a block
 * takes time linear in its perimeter (the proof of the paper's sparse theorem).
 *
 * <p>An entry is a seaweed's origin and its present row or column. To cross a block, the entries of
 * its rows must be one sorted <i>group</i>, and so must those of its columns. They are again after.
 */
final class Frontier {
  private final Budget budget;
  private final Diamond diamond;
  private long[] rows = {};
  private long[] columns = {};
  private long[] spare = {};
  // The block in hand: its seaweeds in ascending order, and the wire that each is on.
  private int[] seaweeds = {};
  private int[] wires = {};
  private int[] ranks = {};
  private int m;
  private int n;

  Frontier(Budget budget) {
    this.budget = budget;
    this.diamond = new Diamond(budget);
  }

  void reset(Grid grid) {
    m = grid.m();
    n = grid.n();
    rows = budget.longs(rows, m);
    columns = budget.longs(columns, n);
  }

  /** Makes a group of the seaweeds that start on the left of these rows. */
  void startRows(int from, int to) {
    for (int k = from, row = to - 1; k < to; k++, row--) {
      rows[k] = entry(m - 1 - row, row);
    }
  }

  /** Makes a group of the seaweeds that start on top of these columns. */
  void startColumns(int from, int to) {
    for (int column = from; column < to; column++) {
      columns[column] = entry(m + column, column);
    }
  }

  /** Crosses a block of mismatch cells. */
  void crossMismatches(int row, int height, int column, int width) {
    if (rows[row + height - 1] < columns[column]) {
      return; // No pair has crossed yet, so all do, and each keeps its row or column.
    }
    enter(row, height, column, width);
    diamond.route(wires, height, width);
    leave(row, height, column, width);
  }

  /** Crosses a block of match cells, which has no comparators: all stay on their wires. */
  void crossMatches(int row, int height, int column, int width) {
    enter(row, height, column, width);
    leave(row, height, column, width);
  }

  /** Crosses any block, cell by cell. */
  void crossDensely(DenseComb comb, Grid grid, int row, int height, int column, int width) {
    enter(row, height, column, width);
    ranks = budget.ints(ranks, height + width);
    for (int rank = 0; rank < height + width; rank++) {
      ranks[wires[rank]] = rank;
    }
    comb.comb(grid, row, height, column, width, ranks);
    for (int wire = 0; wire < height + width; wire++) {
      wires[ranks[wire]] = wire;
    }
    leave(row, height, column, width);
  }

  /** Splits a group of rows, or of columns, in two. */
  void split(boolean ofRows, int from, int middle, int to) {
    long[] side = ofRows ? rows : columns;
    spare = budget.longs(spare, to - middle);
    int low = from;
    int high = 0;
    for (int k = from; k < to; k++) {
      if ((int) side[k] < middle) {
        side[low++] = side[k];
      } else {
        spare[high++] = side[k];
      }
    }
    System.arraycopy(spare, 0, side, middle, high);
  }

  /** Undoes {@link #split}, by merging. */
  void join(boolean ofRows, int from, int middle, int to) {
    long[] side = ofRows ? rows : columns;
    System.arraycopy(side, middle, spare, 0, to - middle);
    int low = middle - 1;
    for (int k = to - 1, high = to - middle - 1; high >= 0; k--) {
      side[k] = low >= from && side[low] > spare[high] ? side[low--] : spare[high--];
    }
  }

  /** Reads off the result, once every block is crossed. */
  void finish(int[] origins) {
    for (int k = 0; k < n; k++) {
      origins[(int) columns[k]] = seaweed(columns[k]);
    }
    for (int k = 0; k < m; k++) {
      origins[n + m - 1 - (int) rows[k]] = seaweed(rows[k]);
    }
  }

  private void enter(int row, int height, int column, int width) {
    int size = height + width;
    seaweeds = budget.ints(this.seaweeds, size);
    wires = budget.ints(this.wires, size);
    int left = row;
    int top = column;
    // Neighbours in rank mostly come from one side, so take them a stretch at a time.
    for (int rank = 0; rank < size; ) {
      long nextOnTop = top < column + width ? columns[top] : Long.MAX_VALUE;
      for (; left < row + height && rows[left] < nextOnTop; left++, rank++) {
        seaweeds[rank] = seaweed(rows[left]);
        wires[rank] = row + height - 1 - (int) rows[left];
      }
      long nextOnLeft = left < row + height ? rows[left] : Long.MAX_VALUE;
      for (; top < column + width && columns[top] < nextOnLeft; top++, rank++) {
        seaweeds[rank] = seaweed(columns[top]);
        wires[rank] = height - column + (int) columns[top];
      }
    }
    budget.spend(8L * size);
  }

  private void leave(int row, int height, int column, int width) {
    int size = height + width;
    int right = row;
    int bottom = column;
    for (int rank = 0; rank < size; rank++) {
      int wire = wires[rank];
      if (wire < width) {
        columns[bottom++] = entry(seaweeds[rank], column + wire);
      } else {
        rows[right++] = entry(seaweeds[rank], row + size - 1 - wire);
      }
    }
  }

  private static long entry(int seaweed, int position) {
    return ((long) seaweed << 32) | position;
  }

  private static int seaweed(long entry) {
    return (int) (entry >>> 32);
  }
}
