package dev.fuzzysubstring.rescorer.text.markup;

import dev.fuzzysubstring.engine.work.Budget;

/**
 * Which word, line and page each part of a plain text is in. Each is only noted by the byte of the
 * value where its tag starts, so reading pays nothing for coordinates. A cue counts as a line.
 */
final class Landmarks {
  /** In place of a word: the text is a line's own, and its words are elements beside that. */
  static final int WORDS_BESIDE = -2;

  /**
   * What holds from one UTF-16 unit of the plain text up to another.
   *
   * @param word {@link Tags#NONE} outside any, and likewise {@code line} and {@code page}
   */
  record Landmark(int from, int to, int word, int line, int page, int pageNumber) {}

  private static final int FROM = 0;
  private static final int WORD = 1;
  private static final int LINE = 2;
  private static final int PAGE = 3;
  private static final int PAGE_NUMBER = 4;
  private static final int ENTRY = 5;

  private final Budget budget;
  private int[] entries = {0, Tags.NONE, Tags.NONE, Tags.NONE, 0};
  private int last;

  /** Where the first line starts in the plain text. */
  private int firstLine = Integer.MAX_VALUE;

  Landmarks(Budget budget) {
    this.budget = budget;
  }

  /** Takes how much of the plain text comes before the page, without white space at its end. */
  void page(int unit, int visible, int tag) {
    // A value may start in the middle of a page.
    boolean isFirst = entries[last + PAGE] == Tags.NONE && visible <= firstLine;
    line(unit, Tags.NONE);
    entries[last + PAGE] = tag;
    entries[last + PAGE_NUMBER] += isFirst ? 0 : 1;
  }

  void line(int unit, int tag) {
    word(unit, Tags.NONE);
    entries[last + LINE] = tag;
    firstLine = tag == Tags.NONE ? firstLine : Math.min(firstLine, unit);
  }

  void word(int unit, int tag) {
    if (entries[last + FROM] < unit) {
      copyLast();
      entries[last + FROM] = unit;
    }
    entries[last + WORD] = tag;
  }

  /** Puts the end of an earlier word, from this unit on, in a word of the present line. */
  void wordFrom(int unit, int tag) {
    int at = ENTRY * (indexOf(unit) + 1);
    copyLast();
    System.arraycopy(entries, at, entries, at + ENTRY, last - at);
    System.arraycopy(entries, last, entries, at, ENTRY);
    entries[at + FROM] = unit;
    entries[at + WORD] = tag;
  }

  /** The plain text has shrunk to so many units. What holds now goes on from there. */
  void truncate(int units) {
    int now = last;
    while (last > 0 && entries[last - ENTRY + FROM] >= units) {
      last -= ENTRY;
    }
    System.arraycopy(entries, now, entries, last, ENTRY);
    entries[last + FROM] = Math.min(entries[last + FROM], units);
  }

  /** The landmark that holds at a unit. */
  Landmark at(int unit) {
    int at = ENTRY * indexOf(unit);
    return new Landmark(
        entries[at + FROM],
        at == last ? Integer.MAX_VALUE : entries[at + ENTRY + FROM],
        entries[at + WORD],
        entries[at + LINE],
        entries[at + PAGE],
        entries[at + PAGE_NUMBER]);
  }

  /** Gives this memory back to its budget, once it is no longer used. */
  void release() {
    budget.hold(-(long) Integer.BYTES * (entries.length - ENTRY));
  }

  private void copyLast() {
    entries = budget.extend(entries, last + 2 * ENTRY);
    System.arraycopy(entries, last, entries, last + ENTRY, ENTRY);
    last += ENTRY;
  }

  private int indexOf(int unit) {
    int low = 0;
    for (int high = last / ENTRY; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (entries[middle * ENTRY + FROM] <= unit) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
