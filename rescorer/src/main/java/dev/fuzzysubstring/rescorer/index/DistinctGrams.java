package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.internal.Symbols;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/**
 * The distinct grams of a passage, in UTF-8. They are slices of the one folded text, so none is
 * copied.
 */
final class DistinctGrams {
  private final int gramSize;
  private final BytesRef gram = new BytesRef();

  private byte[] bytes = {};
  private int length;

  /** Where each symbol of the stretch in hand starts in the bytes. */
  private int[] offsets = {};

  /** Each gram's start and end in the bytes. */
  private int[] bounds = {};

  private int size;

  /** Open addressing: a gram's number plus 1, or 0. */
  private int[] table = new int[16];

  DistinctGrams(int gramSize) {
    this.gramSize = gramSize;
  }

  void clear() {
    Arrays.fill(table, 0);
    length = 0;
    size = 0;
  }

  int size() {
    return size;
  }

  /** Valid until the next call. */
  BytesRef get(int index) {
    gram.bytes = bytes;
    gram.offset = bounds[2 * index];
    gram.length = bounds[2 * index + 1] - gram.offset;
    return gram;
  }

  /** Adds those that start in {@code [from, to)}. The last ones of a text are short. */
  void add(Symbols text, int from, int to) {
    int symbols = Math.min(text.length(), to + gramSize - 1) - from;
    offsets = ArrayUtil.grow(offsets, symbols + 1);
    bytes = ArrayUtil.grow(bytes, length + Utf8.MAX_BYTES * symbols);
    for (int k = 0; k < symbols; k++) {
      offsets[k] = length;
      length = Utf8.write(text.get(from + k), bytes, length);
    }
    offsets[symbols] = length;
    makeRoom(size + to - from);
    for (int k = 0; k < to - from; k++) {
      insert(offsets[k], offsets[Math.min(symbols, k + gramSize)]);
    }
  }

  private void makeRoom(int grams) {
    bounds = ArrayUtil.grow(bounds, 2 * grams);
    if (table.length < 2 * grams) {
      table = new int[4 * Integer.highestOneBit(grams)];
      int known = size;
      size = 0;
      for (int k = 0; k < known; k++) {
        insert(bounds[2 * k], bounds[2 * k + 1]);
      }
    }
  }

  private void insert(int start, int end) {
    int hash = 0;
    for (int k = start; k < end; k++) {
      hash = 131 * hash + bytes[k];
    }
    int mask = table.length - 1;
    int slot = (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    for (; table[slot] != 0; slot = (slot + 1) & mask) {
      int other = 2 * (table[slot] - 1);
      if (bytes[bounds[other]] == bytes[start]
          && Arrays.equals(bytes, start, end, bytes, bounds[other], bounds[other + 1])) {
        return;
      }
    }
    bounds[2 * size] = start;
    bounds[2 * size + 1] = end;
    table[slot] = ++size;
  }
}
