package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.kernel.Grid;

/** A semi-local LCS algorithm, with buffers for one thread. */
public interface Comb {
  /**
   * Combs the seaweeds of a grid.
   *
   * @param origins receives, for each of the m + n outputs, the input whose seaweed ends there
   */
  void comb(Grid grid, int[] origins);
}
