package dev.fuzzysubstring.engine.kernel;

import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Combs in 16-bit lanes when the seaweeds' numbers fit, and else in 32-bit lanes.
 *
 * <p>Each lane has a band of rows, lane 0 the lowest, and runs one column behind the lane above. A
 * step takes every lane down one column of its band, and then hands the descending seaweeds to the
 * lanes below. Those stay in a register: on plain anti-diagonals they would be loaded one place off
 * from where they were just stored, which stalls the processor.
 *
 * <p>Padding replaces masked loads. Padded cells never match, their rows carry the least value and
 * their columns the greatest, so they move nothing.
 */
final class VectorComb implements DenseComb {
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final VectorShuffle<Short> SHORTS_DOWN = SHORTS.iotaShuffle(1, 1, true);
  private static final VectorMask<Short> TOP_SHORT = SHORTS.indexInRange(1, SHORTS.length()).not();
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorShuffle<Integer> INTS_DOWN = INTS.iotaShuffle(1, 1, true);
  private static final VectorMask<Integer> TOP_INT = INTS.indexInRange(1, INTS.length()).not();

  private static final int NO_ROW = -1;
  private static final int NO_COLUMN = -2;

  /** Seaweeds are counted from here, to use the whole range of a signed 16-bit lane. */
  private static final int BASE = Short.MIN_VALUE;

  // A large block is combed in tiles, which fit the cache and take about a millisecond.
  private static final int TILE_ROWS = 2048;
  private static final int TILE_COLUMNS = 1 << 14;

  private final Budget budget;
  private final int fewCells;
  private final DenseComb scalar;
  // First the rows, a vector for each depth within the bands; then the columns, with padding.
  private int[] codes = {};
  private int[] seaweeds = {};
  private short[] shortCodes = {};
  private short[] shortSeaweeds = {};

  /** Leaves blocks of up to {@code fewCells} to the scalar comb. */
  VectorComb(Budget budget, int fewCells) {
    this.budget = budget;
    this.fewCells = fewCells;
    this.scalar = new ScalarKernel().newComb(budget);
  }

  @Override
  public void comb(Grid grid, int row, int height, int column, int width, int[] wires) {
    if ((long) height * width <= fewCells) {
      scalar.comb(grid, row, height, column, width, wires);
      return;
    }
    boolean narrow = Math.max(height + width, grid.codes()) <= MAX_SHORT_WIRES;
    for (int above = 0; above < height; above += TILE_ROWS) {
      int rows = Math.min(TILE_ROWS, height - above);
      for (int left = 0; left < width; left += TILE_COLUMNS) {
        int columns = Math.min(TILE_COLUMNS, width - left);
        combTile(
            grid,
            row + above,
            rows,
            column + left,
            columns,
            wires,
            height - above - rows + left,
            narrow);
        budget.spend((4L + rows / 32) * columns);
      }
    }
  }

  private void combTile(
      Grid grid,
      int row,
      int height,
      int column,
      int width,
      int[] wires,
      int firstWire,
      boolean narrow) {
    int lanes = narrow ? SHORTS.length() : INTS.length();
    int rowSlots = (height + lanes - 1) / lanes * lanes;
    int top = rowSlots + lanes - 1;
    int size = top + width + lanes - 1;
    codes = budget.ints(codes, size);
    seaweeds = budget.ints(seaweeds, size);
    Arrays.fill(codes, 0, rowSlots, NO_ROW);
    Arrays.fill(codes, rowSlots, size, NO_COLUMN);
    Arrays.fill(seaweeds, 0, rowSlots, BASE);
    Arrays.fill(seaweeds, rowSlots, size, narrow ? Short.MAX_VALUE : Integer.MAX_VALUE);
    for (int lane = lanes - 1, i = 0; i < height; lane--) {
      for (int slot = lane; slot < rowSlots && i < height; slot += lanes, i++) {
        codes[slot] = grid.rows()[row + i];
        seaweeds[slot] = wires[firstWire + height - 1 - i] + BASE;
      }
    }
    System.arraycopy(grid.columns(), column, codes, top, width);
    for (int j = 0; j < width; j++) {
      seaweeds[top + j] = wires[firstWire + height + j] + BASE;
    }

    if (narrow) {
      sweepNarrowed(rowSlots, size);
    } else {
      sweep(codes, seaweeds, rowSlots, size);
    }

    for (int j = 0; j < width; j++) {
      wires[firstWire + j] = seaweeds[top + j] - BASE;
    }
    for (int lane = lanes - 1, i = 0; i < height; lane--) {
      for (int slot = lane; slot < rowSlots && i < height; slot += lanes, i++) {
        wires[firstWire + width + height - 1 - i] = seaweeds[slot] - BASE;
      }
    }
  }

  private void sweepNarrowed(int rowSlots, int size) {
    shortCodes = budget.shorts(shortCodes, size);
    shortSeaweeds = budget.shorts(shortSeaweeds, size);
    narrow(codes, shortCodes, size);
    narrow(seaweeds, shortSeaweeds, size);
    sweep(shortCodes, shortSeaweeds, rowSlots, size);
    for (int k = 0; k < size; k++) {
      seaweeds[k] = shortSeaweeds[k];
    }
  }

  private static void narrow(int[] from, short[] to, int size) {
    for (int k = 0; k < size; k++) {
      to[k] = (short) from[k];
    }
  }

  private static void sweep(short[] codes, short[] seaweeds, int rowSlots, int size) {
    ShortVector down = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
    for (int lowest = rowSlots; lowest <= size - SHORTS.length(); lowest++) {
      down = down.rearrange(SHORTS_DOWN).blend(seaweeds[lowest + SHORTS.length() - 1], TOP_SHORT);
      ShortVector columns = ShortVector.fromArray(SHORTS, codes, lowest);
      for (int slot = 0; slot < rowSlots; slot += SHORTS.length()) {
        VectorMask<Short> match = ShortVector.fromArray(SHORTS, codes, slot).eq(columns);
        ShortVector across = ShortVector.fromArray(SHORTS, seaweeds, slot);
        across.min(down).blend(down, match).intoArray(seaweeds, slot);
        down = across.max(down).blend(across, match);
      }
      seaweeds[lowest] = down.lane(0);
    }
  }

  private static void sweep(int[] codes, int[] seaweeds, int rowSlots, int size) {
    IntVector down = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    for (int lowest = rowSlots; lowest <= size - INTS.length(); lowest++) {
      down = down.rearrange(INTS_DOWN).blend(seaweeds[lowest + INTS.length() - 1], TOP_INT);
      IntVector columns = IntVector.fromArray(INTS, codes, lowest);
      for (int slot = 0; slot < rowSlots; slot += INTS.length()) {
        VectorMask<Integer> match = IntVector.fromArray(INTS, codes, slot).eq(columns);
        IntVector across = IntVector.fromArray(INTS, seaweeds, slot);
        across.min(down).blend(down, match).intoArray(seaweeds, slot);
        down = across.max(down).blend(across, match);
      }
      seaweeds[lowest] = down.lane(0);
    }
  }
}
