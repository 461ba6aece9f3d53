package dev.fuzzysubstring.engine.internal.seaweed;

import dev.fuzzysubstring.engine.kernel.Grid;
import java.util.stream.IntStream;

/**
 * LCSNET, evaluated stage by stage and comparator by comparator (the paper's section 3). Slow and
 * plain: the reference for every other algorithm.
 */
public final class TranspositionNetwork {
  private TranspositionNetwork() {}

  /** Each seaweed's origin, by output, as {@link Comb} gives them. */
  public static int[] seaweeds(Grid grid) {
    return evaluate(grid, IntStream.range(0, grid.m() + grid.n()).toArray());
  }

  /** The outputs for any inputs. A mismatch cell sends the larger value to the bottom. */
  public static int[] evaluate(Grid grid, int[] inputs) {
    int[] wires = inputs.clone();
    for (int stage = 0; stage < grid.m() + grid.n() - 1; stage++) {
      for (int i = Math.max(0, stage - grid.n() + 1); i <= Math.min(stage, grid.m() - 1); i++) {
        int j = stage - i;
        if (grid.rows()[i] != grid.columns()[j]) {
          int wire = grid.m() - 1 - i + j;
          int larger = Math.max(wires[wire], wires[wire + 1]);
          wires[wire + 1] = Math.min(wires[wire], wires[wire + 1]);
          wires[wire] = larger;
        }
      }
    }
    return wires;
  }
}
