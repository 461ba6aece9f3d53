package dev.fuzzysubstring.engine.kernel;

/** The seaweed algorithm (the paper's section 2): evaluates every cell of a block, in O(mn). */
public interface DenseComb {
  /** A block this small is combed in scalar code before the lanes of a vector would have filled. */
  int FEW_CELLS = 700;

  /** The most wires whose numbers fit 16-bit lanes, beside two values for padding. */
  int MAX_SHORT_WIRES = (1 << Short.SIZE) - 2;

  /**
   * Combs the block of {@code height} rows and {@code width} columns whose first cell is (row,
   * column).
   *
   * @param wires the block's inputs, a permutation of 0 to height + width - 1; then its outputs
   */
  void comb(Grid grid, int row, int height, int column, int width, int[] wires);
}
