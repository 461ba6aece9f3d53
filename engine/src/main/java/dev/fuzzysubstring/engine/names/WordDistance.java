package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;

/**
 * The cheapest edits from one word to another, in tenths. For one thread.
 *
 * <p>A letter is <i>coded</i> in a long. From the bottom, that has the letter's number as a member
 * of the rules, or else a higher one of its own; and the members of two and of three letters that
 * end with it, or 0.
 */
final class WordDistance {
  private static final int LETTER_BITS = 22;
  private static final int MEMBER_BITS = 16;
  private static final int LETTER = (1 << LETTER_BITS) - 1;
  private static final int MEMBER = (1 << MEMBER_BITS) - 1;
  private static final int REACH = EditRule.LONGEST_MEMBER;

  private final CostTable table;
  private final boolean transposes;
  private final Budget budget;
  private final int[] codes = new int[REACH];

  /** The last four columns, one after another. */
  private int[] cells = {};

  WordDistance(CostTable table, boolean transposes, Budget budget) {
    this.table = table;
    this.transposes = transposes;
    this.budget = budget;
  }

  static long[] code(int[] letters, CostTable table) {
    long[] coded = new long[letters.length];
    int[] codes = new int[REACH];
    for (int at = 0; at < coded.length; at++) {
      coded[at] = code(letters, at, table, codes);
    }
    return coded;
  }

  /** Whether any member of several letters is in a word. */
  static boolean hasLongMember(long[] word) {
    return Arrays.stream(word).anyMatch(letter -> letter > LETTER);
  }

  /** Whether a word starts with the letters {@code text[from, from + count)}. */
  boolean startsWith(long[] word, Words text, int from, int count) {
    for (int k = 0; k < count; k++) {
      if (((word[k] ^ letter(text, from + k)) & LETTER) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The edits to the n letters of a text from this one on, or a number above the limit. */
  int of(long[] word, Words text, int from, int n, int limit) {
    int m = word.length;
    int perLetter = table.inWords.perGrowth;
    if (Math.abs(m - n) * perLetter > limit) {
      return limit + 1;
    } else if (limit < table.inWords.perEdit) {
      return m == n && startsWith(word, text, from, n) ? 0 : limit + 1;
    }
    cells = budget.ints(cells, (REACH + 1) * (m + 1));
    int[] all = cells;
    all[0] = 0;
    for (int i = 1; i <= m; i++) {
      int cell = all[i - 1] + table.cost(member(word[i - 1]), CostTable.EMPTY);
      all[i] = word[i - 1] > LETTER ? Math.min(cell, byLongerEdits(word, i, 0, 0)) : cell;
    }
    long previous = 0;
    for (int j = 1, lastWithin = 0; j <= n; j++) {
      long letter = letter(text, from + j - 1);
      int found = member(letter);
      int added = table.cost(CostTable.EMPTY, found);
      int here = column(j, m);
      int back = column(j - 1, m);
      int cell = all[back] + added;
      cell = letter > LETTER ? Math.min(cell, byLongerEdits(word, 0, letter, j)) : cell;
      all[here] = cell;
      int least = cell + perLetter * Math.abs(m - n + j);
      for (int i = 1; i <= m; i++) {
        long own = word[i - 1];
        int wanted = member(own);
        int replaced = ((own ^ letter) & LETTER) == 0 ? 0 : table.cost(wanted, found);
        cell =
            Math.min(
                cell + table.cost(wanted, CostTable.EMPTY),
                Math.min(all[back + i] + added, all[back + i - 1] + replaced));
        if ((own | letter) > LETTER) {
          cell = Math.min(cell, byLongerEdits(word, i, letter, j));
        }
        if (transposes && i > 1 && (((own ^ previous) | (word[i - 2] ^ letter)) & LETTER) == 0) {
          cell = Math.min(cell, all[column(j - 2, m) + i - 2] + EditRule.ONE_EDIT);
        }
        all[here + i] = cell;
        least = Math.min(least, cell + perLetter * Math.abs(m - i - n + j));
      }
      budget.spend(10 + 3L * m);
      previous = letter;
      if (least <= limit) {
        lastWithin = j;
      } else if (!mayLeap(text, from, n, lastWithin, j)) {
        return limit + 1;
      }
    }
    return all[column(n, m) + m];
  }

  /** Whether one edit may lead from an earlier column to one after this. */
  private boolean mayLeap(Words text, int from, int n, int earlier, int column) {
    boolean leaps = transposes && earlier == column - 1;
    for (int next = column + 1; next <= Math.min(n, earlier + REACH); next++) {
      long letter = letter(text, from + next - 1);
      leaps |= member(letter, REACH) != 0 || (next - earlier == 2 && member(letter, 2) != 0);
    }
    return leaps;
  }

  /** The cheapest way to a cell by an edit that has several letters on a side. */
  private int byLongerEdits(long[] word, int i, long letter, int j) {
    int cheapest = CostTable.NO_EDIT;
    for (int rows = 0; rows <= Math.min(i, REACH); rows++) {
      int wanted = rows == 0 ? CostTable.EMPTY : member(word[i - 1], rows);
      for (int columns = rows < 2 ? 2 : 0;
          (rows < 2 || wanted != 0) && columns <= Math.min(j, REACH);
          columns++) {
        int found = columns == 0 ? CostTable.EMPTY : member(letter, columns);
        int cost = columns < 2 || found != 0 ? table.cost(wanted, found) : -1;
        if (cost >= 0) {
          cheapest = Math.min(cheapest, cells[column(j - columns, word.length) + i - rows] + cost);
        }
      }
    }
    return cheapest;
  }

  private long letter(Words text, int at) {
    if (text.coded[at] == 0) {
      text.coded[at] = code(text.letters, at, table, codes);
    }
    return text.coded[at];
  }

  private static long code(int[] letters, int at, CostTable table, int[] codes) {
    int count = Math.min(at + 1, REACH);
    for (int k = 0; k < count; k++) {
      codes[REACH - 1 - k] = table.code(letters[at - k]);
    }
    int own = table.member(codes, REACH - 1, REACH);
    long coded = own == CostTable.UNNAMED ? letters[at] + (1L << MEMBER_BITS) : own;
    for (int length = 2; length <= count; length++) {
      long member = table.member(codes, REACH - length, REACH);
      coded |= member == CostTable.UNNAMED ? 0 : member << shift(length);
    }
    return coded;
  }

  private static int column(int j, int m) {
    return (j & REACH) * (m + 1);
  }

  private static int member(long letter) {
    int own = (int) letter & LETTER;
    return own <= MEMBER ? own : CostTable.UNNAMED;
  }

  private static int member(long letter, int length) {
    return length == 1 ? member(letter) : (int) (letter >>> shift(length)) & MEMBER;
  }

  private static int shift(int length) {
    return LETTER_BITS + MEMBER_BITS * (length - 2);
  }
}
