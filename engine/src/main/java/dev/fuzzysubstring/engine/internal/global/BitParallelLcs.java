package dev.fuzzysubstring.engine.internal.global;

import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;

/**
 * The 0/1 network by machine words, in O(mn / 64) (the end of the paper's section 3). It goes
 * through strips of 64 columns, so it needs one mask per code whatever the alphabet.
 */
public final class BitParallelLcs {
  private final Grid grid;
  private final Budget budget;
  private final long[] masks;
  private final byte[] carries;

  public BitParallelLcs(Grid grid, Budget budget) {
    this.grid = grid;
    this.budget = budget;
    masks = budget.longs(new long[0], grid.codes());
    carries = budget.bytes(new byte[0], grid.m());
  }

  public static int length(Grid grid) {
    int[] lengths = new int[grid.n() + 1];
    new BitParallelLcs(grid, Budget.unlimited())
        .prefixLengths(0, grid.m(), 0, grid.n(), 1, lengths);
    return lengths[grid.n()];
  }

  /**
   * Sets {@code lengths[k]} to the LCS length of the rows and the first k columns.
   *
   * @param direction 1 to go down and right from the given cell, -1 to go up and left
   */
  public void prefixLengths(
      int row, int height, int column, int width, int direction, int[] lengths) {
    Arrays.fill(carries, 0, height, (byte) 0);
    lengths[0] = 0;
    for (int strip = 0; strip < width; strip += Long.SIZE) {
      int columns = Math.min(Long.SIZE, width - strip);
      for (int k = 0; k < columns; k++) {
        masks[grid.columns()[column + direction * (strip + k)]] |= 1L << k;
      }
      long flat = -1;
      for (int i = 0; i < height; i++) {
        long matched = flat & masks[grid.rows()[row + direction * i]];
        long sum = flat + matched + carries[i];
        carries[i] = (byte) ((matched | (flat & ~sum)) >>> 63);
        flat = sum | (flat ^ matched);
      }
      for (int k = 0; k < columns; k++) {
        masks[grid.columns()[column + direction * (strip + k)]] = 0;
        lengths[strip + k + 1] = lengths[strip + k] + (int) ((~flat >>> k) & 1);
      }
      budget.spend(2L * (height + columns));
    }
  }
}
