package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;

/**
 * The network of a block without matches, in linear time (the paper's Algorithm 1, corrected).
 *
 * <p>The {@code width} largest inputs leave at the bottom. In descending order, each moves as far
 * towards wire 0 as it can: {@code height} wires, or to the first free output. The paper applies
 * that rule to all inputs, but the {@code height} smallest follow its mirror image.
 */
public final class Diamond {
  private final Budget budget;
  private byte[] taken = {};

  public Diamond(Budget budget) {
    this.budget = budget;
  }

  /**
   * Routes the inputs.
   *
   * @param wires the sorting permutation: the wire of the smallest input first. On return, the
   *     output wire of each.
   */
  public void route(int[] wires, int height, int width) {
    int size = height + width;
    // Shifted by one, with a free slot at each end to stop the searches.
    taken = budget.bytes(this.taken, size + 2);
    Arrays.fill(taken, 0, size + 2, (byte) 0);
    int firstFree = 0;
    for (int rank = size - 1; rank >= height; rank--) {
      int output = Math.max(firstFree, wires[rank] - height);
      wires[rank] = output;
      taken[output + 1] = 1;
      while (taken[firstFree + 1] != 0) {
        firstFree++;
      }
    }
    int lastFree = size - 1;
    for (int rank = 0; rank < height; rank++) {
      int output = Math.min(lastFree, wires[rank] + width);
      wires[rank] = output;
      taken[output + 1] = 1;
      while (taken[lastFree + 1] != 0) {
        lastFree--;
      }
    }
  }
}
