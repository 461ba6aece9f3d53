package dev.fuzzysubstring.engine.kernel;

import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.work.Budget;

/** The inner loops on plain 64-bit words. */
final class ScalarKernel implements Kernel {
  @Override
  public boolean isVector() {
    return false;
  }

  @Override
  public boolean sieves() {
    return false;
  }

  @Override
  public void matchMasks(
      byte[] text, int from, int words, byte[] symbols, long[] masks, long[] scratch) {
    for (int word = 0; word < words; word++) {
      for (byte symbol : symbols) {
        scratch[symbol] = 0;
      }
      int first = from + word * Long.SIZE;
      long bit = 1;
      for (int k = 0; k < Long.SIZE; k++, bit <<= 1) {
        scratch[text[first + k] & 0xFF] |= bit;
      }
      for (int i = 0; i < symbols.length; i++) {
        masks[(i + 1) * TILE_WORDS + word] = scratch[symbols[i]];
      }
    }
  }

  @Override
  public void lcsRows(
      int[] rows, long[] masks, int words, long[] flat, int offset, byte[] carries) {
    // Two rows at a time, so that the processor can overlap their carry chains. An odd row out
    // is paired with one that matches nothing.
    for (int row = 0; row < rows.length; row += 2) {
      int upperMask = rows[row] * TILE_WORDS;
      int lowerMask = (row + 1 < rows.length ? rows[row + 1] : Alphabet.OTHER) * TILE_WORDS;
      long upperCarry = carries[row];
      long lowerCarry = carries[row + 1];
      for (int word = 0; word < words; word++) {
        long top = flat[offset + word];
        long matched = top & masks[upperMask + word];
        long sum = top + matched + upperCarry;
        upperCarry = (matched | (top & ~sum)) >>> 63;
        long middle = sum | (top ^ matched);

        matched = middle & masks[lowerMask + word];
        sum = middle + matched + lowerCarry;
        lowerCarry = (matched | (middle & ~sum)) >>> 63;
        flat[offset + word] = sum | (middle ^ matched);
      }
      carries[row] = (byte) upperCarry;
      carries[row + 1] = (byte) lowerCarry;
    }
  }

  @Override
  public void editRows(
      int[] rows, long[] masks, int words, long[] rises, long[] falls, byte[] carries) {
    for (int row = 0; row < rows.length; row++) {
      int mask = rows[row] * TILE_WORDS;
      long fallIn = carries[row] & 1;
      long riseIn = (long) carries[row] >>> 1;
      for (int word = 0; word < words; word++) {
        long match = masks[mask + word];
        long rise = rises[word];
        long fall = falls[word];
        // Cells as cheap as their diagonal neighbour: matches, and what follows one along rises.
        long free = (((match & rise) + rise + fallIn) ^ rise) | match;
        long riseDown = fall | ~(free | rise);
        long fallDown = rise & free;
        long riseLeft = (riseDown << 1) | riseIn;
        long fallLeft = (fallDown << 1) | fallIn;
        riseIn = riseDown >>> 63;
        fallIn = fallDown >>> 63;
        rises[word] = fallLeft | ~(match | fall | riseLeft);
        falls[word] = riseLeft & (match | fall);
      }
      carries[row] = (byte) (fallIn | (riseIn << 1));
    }
  }

  @Override
  public DenseComb newComb(Budget budget) {
    return (grid, row, height, column, width, wires) -> {
      for (int i = 0; i < height; i++) {
        combRow(grid.rows()[row + i], grid.columns(), column, width, wires, height - 1 - i);
        budget.spend(width);
      }
    };
  }

  private static void combRow(
      int code, int[] columns, int column, int width, int[] wires, int wire) {
    int across = wires[wire];
    for (int j = 0; j < width; j++) {
      int down = wires[wire + j + 1];
      // Without a branch: right = match ? down : min(across, down), and the other goes down.
      int hugeIfMatch = ((code ^ columns[column + j]) - 1) >> 31 >>> 1;
      int right = Math.min(across | hugeIfMatch, down);
      wires[wire + j] = across ^ down ^ right;
      across = right;
    }
    wires[wire + width] = across;
  }
}
