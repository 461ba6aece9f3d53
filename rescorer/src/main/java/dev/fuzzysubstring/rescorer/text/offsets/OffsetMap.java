package dev.fuzzysubstring.rescorer.text.offsets;

import dev.fuzzysubstring.engine.work.Budget;

/**
 * Where each item of a sequence came from in a text, in UTF-16 units.
 *
 * <p>Nearly every item is one unit long and starts where the one before ends. Only the exceptions
 * are stored, so plain text pays nothing for its offsets.
 */
public final class OffsetMap {
  private static final int ITEM = 0;
  private static final int START = 1;
  private static final int END = 2;
  private static final int ENTRY = 3;

  private final Budget budget;

  /** Starts with a made-up item -1 that ends at offset 0. */
  private int[] exceptions = {-1, 0, 0};

  private int last;

  public OffsetMap(Budget budget) {
    this.budget = budget;
  }

  public void clear() {
    last = 0;
  }

  /** Gives the offsets of an item, at or after the last that was placed. Neither may decrease. */
  public void place(int item, int start, int end) {
    if (exceptions[last + ITEM] != item) {
      if (start == startAfter(last, item) && end == start + 1) {
        return;
      }
      exceptions = budget.extend(exceptions, last + 2 * ENTRY);
      last += ENTRY;
    }
    exceptions[last + ITEM] = item;
    exceptions[last + START] = start;
    exceptions[last + END] = end;
  }

  /** Gives this map's memory back to its budget, once it is no longer used. */
  public void release() {
    budget.hold(-(long) Integer.BYTES * (exceptions.length - ENTRY));
  }

  /** Forgets all but so many items. */
  public void truncate(int items) {
    while (exceptions[last + ITEM] >= items) {
      last -= ENTRY;
    }
  }

  /** Moves the end of the last item. */
  public void extend(int item, int end) {
    place(item, start(last, item), end);
  }

  public int start(int item) {
    return start(entryFor(item), item);
  }

  public int end(int item) {
    int entry = entryFor(item);
    return exceptions[entry + ITEM] == item ? exceptions[entry + END] : startAfter(entry, item) + 1;
  }

  /** How many of so many items start before an offset. */
  public int itemsBefore(int offset, int items) {
    int low = 0;
    for (int high = items; low < high; ) {
      int middle = (low + high) >>> 1;
      if (start(middle) < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Which of so many items start within a range of the text. */
  public Range itemsIn(Range range, int items) {
    return new Range(itemsBefore(range.start(), items), itemsBefore(range.end(), items));
  }

  private int start(int entry, int item) {
    return exceptions[entry + ITEM] == item ? exceptions[entry + START] : startAfter(entry, item);
  }

  private int startAfter(int entry, int item) {
    return exceptions[entry + END] + item - exceptions[entry + ITEM] - 1;
  }

  /** The last exception at or before the item. */
  private int entryFor(int item) {
    int low = 0;
    int high = last / ENTRY;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (exceptions[middle * ENTRY + ITEM] <= item) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low * ENTRY;
  }
}
