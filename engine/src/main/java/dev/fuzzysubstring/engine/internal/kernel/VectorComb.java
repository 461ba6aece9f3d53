package dev.fuzzysubstring.engine.internal.kernel;

import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.Grid;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Combs anti-diagonals, whose cells are independent: in 16-bit lanes when the seaweeds' numbers
 * fit, and else in 32-bit lanes.
 *
 * <p>Rows are stored bottom up, so that an anti-diagonal is a slice of the row arrays beside a
 * slice of the column arrays. Padding replaces masked loads: padded cells never match, their rows
 * carry the least value and their columns the greatest, so they move nothing.
 */
final class VectorComb implements DenseComb {
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int PAD = SHORTS.length();
  private static final int NO_ROW = -1;
  private static final int NO_COLUMN = -2;
  private static final int MAX_SHORT_VALUES = (1 << Short.SIZE) - 2;

  private final Budget budget;
  // Rows first, from index 0; then columns, from index top, with padding on both sides.
  private short[] shortCodes = {};
  private short[] shortSeaweeds = {};
  private int[] intCodes = {};
  private int[] intSeaweeds = {};

  VectorComb(Budget budget) {
    this.budget = budget;
  }

  @Override
  public void comb(Grid grid, int row, int height, int column, int width, int[] wires) {
    if (Math.max(height + width, grid.codes()) <= MAX_SHORT_VALUES) {
      combShorts(grid, row, height, column, width, wires);
    } else {
      combInts(grid, row, height, column, width, wires);
    }
  }

  private void combShorts(Grid grid, int row, int height, int column, int width, int[] wires) {
    int top = height + 2 * PAD;
    shortCodes = budget.shorts(shortCodes, top + width + PAD);
    short[] codes = shortCodes;
    shortSeaweeds = budget.shorts(shortSeaweeds, top + width + PAD);
    short[] seaweeds = shortSeaweeds;
    for (int k = 0; k < PAD; k++) {
      codes[height + k] = NO_ROW;
      seaweeds[height + k] = Short.MIN_VALUE;
      codes[top - 1 - k] = codes[top + width + k] = NO_COLUMN;
      seaweeds[top - 1 - k] = seaweeds[top + width + k] = Short.MAX_VALUE;
    }
    for (int i = 0; i < height; i++) {
      codes[i] = (short) grid.rows()[row + height - 1 - i];
      seaweeds[i] = (short) (wires[i] + Short.MIN_VALUE);
    }
    for (int j = 0; j < width; j++) {
      codes[top + j] = (short) grid.columns()[column + j];
      seaweeds[top + j] = (short) (wires[height + j] + Short.MIN_VALUE);
    }
    // Row slot i meets column i + shift.
    for (int shift = 1 - height; shift < width; shift++) {
      int from = Math.max(0, -shift) & -SHORTS.length();
      int to = Math.min(height, width - shift);
      diagonal(codes, seaweeds, from, to, top + shift);
      budget.spend(8 + (to - from) / 16);
    }
    for (int j = 0; j < width; j++) {
      wires[j] = seaweeds[top + j] - Short.MIN_VALUE;
    }
    for (int i = 0; i < height; i++) {
      wires[width + i] = seaweeds[i] - Short.MIN_VALUE;
    }
  }

  private void combInts(Grid grid, int row, int height, int column, int width, int[] wires) {
    int top = height + 2 * PAD;
    intCodes = budget.ints(intCodes, top + width + PAD);
    int[] codes = intCodes;
    intSeaweeds = budget.ints(intSeaweeds, top + width + PAD);
    int[] seaweeds = intSeaweeds;
    Arrays.fill(codes, height, height + PAD, NO_ROW);
    Arrays.fill(codes, top - PAD, top + width + PAD, NO_COLUMN);
    Arrays.fill(seaweeds, height, height + PAD, Integer.MIN_VALUE);
    Arrays.fill(seaweeds, top - PAD, top + width + PAD, Integer.MAX_VALUE);
    for (int i = 0; i < height; i++) {
      codes[i] = grid.rows()[row + height - 1 - i];
    }
    System.arraycopy(grid.columns(), column, codes, top, width);
    System.arraycopy(wires, 0, seaweeds, 0, height);
    System.arraycopy(wires, height, seaweeds, top, width);
    for (int shift = 1 - height; shift < width; shift++) {
      int from = Math.max(0, -shift) & -INTS.length();
      int to = Math.min(height, width - shift);
      diagonal(codes, seaweeds, from, to, top + shift);
      budget.spend(8 + (to - from) / 8);
    }
    System.arraycopy(seaweeds, top, wires, 0, width);
    System.arraycopy(seaweeds, 0, wires, width, height);
  }

  private static void diagonal(short[] codes, short[] seaweeds, int from, int to, int toColumn) {
    for (int i = from; i < to; i += SHORTS.length()) {
      VectorMask<Short> match =
          ShortVector.fromArray(SHORTS, codes, i)
              .eq(ShortVector.fromArray(SHORTS, codes, i + toColumn));
      ShortVector across = ShortVector.fromArray(SHORTS, seaweeds, i);
      ShortVector down = ShortVector.fromArray(SHORTS, seaweeds, i + toColumn);
      across.min(down).blend(down, match).intoArray(seaweeds, i);
      across.max(down).blend(across, match).intoArray(seaweeds, i + toColumn);
    }
  }

  private static void diagonal(int[] codes, int[] seaweeds, int from, int to, int toColumn) {
    for (int i = from; i < to; i += INTS.length()) {
      VectorMask<Integer> match =
          IntVector.fromArray(INTS, codes, i).eq(IntVector.fromArray(INTS, codes, i + toColumn));
      IntVector across = IntVector.fromArray(INTS, seaweeds, i);
      IntVector down = IntVector.fromArray(INTS, seaweeds, i + toColumn);
      across.min(down).blend(down, match).intoArray(seaweeds, i);
      across.max(down).blend(across, match).intoArray(seaweeds, i + toColumn);
    }
  }
}
