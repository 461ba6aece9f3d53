package dev.fuzzysubstring.engine.seeds;

import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.symbols.Edges;

/**
 * Says whether a seed that was met can be taken on to both ends of its entry, within the limit. It
 * tries one edit after another, which fails in a few steps where the seed was met by chance. For
 * one thread.
 */
final class Extension {
  /** A seed that takes more steps is left to the exact search. */
  private static final int MOST_STEPS = 1000;

  private final Prices prices;
  private final byte[] text;
  private final int length;
  private final Edges edges;

  private byte[] query = {};
  private int steps;

  /** The row and the symbol before the seed. */
  private int rowBefore;

  private int symbolBefore;

  /** What the seeds before this one are allowed, and for each row, those after its own. */
  private int earlier;

  private short[] later = {};

  /** Takes the classes of a text. */
  Extension(Prices prices, byte[] text, int length, Edges edges) {
    this.prices = prices;
    this.text = text;
    this.length = length;
    this.edges = edges;
  }

  /** Whether the entry may match around a key whose text starts at this symbol. */
  boolean mayMatch(long key, byte[] entry, Seeds seeds, int at) {
    steps = 0;
    int end = at + Key.length(key);
    // What is added at an entry's end counts for the seed there, within its share.
    int spare = prices.blind - Key.cost(key);
    if ((Key.firstRow(key) == 0 && at > 0 && cannotAdd(at - 1, spare) && !edges.canStart(at))
        || (Key.endRow(key) == entry.length
            && end < length
            && cannotAdd(end, spare)
            && !edges.canEnd(end))) {
      return false;
    }
    query = entry;
    later = seeds.later;
    earlier = seeds.earlier[Key.firstRow(key)];
    rowBefore = Key.firstRow(key) - 1;
    symbolBefore = at - 1;
    return reaches(Key.endRow(key), end, 1, seeds.limit - Key.cost(key));
  }

  /** How many steps the last call of {@link #mayMatch} took. */
  int steps() {
    return steps;
  }

  /**
   * Whether edits lead on to both ends, first forwards and then backwards, with so much left to
   * spend.
   */
  private boolean reaches(int row, int at, int step, int left) {
    boolean hasRow = row >= 0 && row < query.length;
    boolean hasSymbol = at >= 0 && at < length;
    if (++steps > MOST_STEPS
        || (!hasRow
            && (step < 0
                ? edges.canStart(at + 1)
                : edges.canEnd(at) && reaches(rowBefore, symbolBefore, -1, left)))) {
      return true;
    }
    int spare = step < 0 ? left : left - earlier - later[row];
    int wanted = hasRow ? query[row] & 0xFF : 0;
    int found = hasSymbol ? text[at] & 0xFF : 0;
    int replaced = prices.replaced[wanted * Prices.CLASSES + found];
    if (hasRow
        && hasSymbol
        && replaced <= spare
        && reaches(row + step, at + step, step, left - replaced)) {
      return true;
    }
    return spare >= prices.cheapest
        && ((hasRow
                && prices.dropped[wanted] <= spare
                && reaches(row + step, at, step, left - prices.dropped[wanted]))
            || (hasSymbol
                && prices.added[found] <= spare
                && reaches(row, at + step, step, left - prices.added[found]))
            || reachesByLonger(wanted * Prices.CLASSES + found, row, at, step, left, spare));
  }

  private boolean reachesByLonger(int pair, int row, int at, int step, int left, int spare) {
    Prices.Edit[] edits = (step > 0 ? prices.starting : prices.ending)[pair];
    for (int k = 0; edits != null && k < edits.length; k++) {
      Prices.Edit edit = edits[k];
      if (edit.cost() <= spare
          && has(query, query.length, row, step, edit.from())
          && has(text, length, at, step, edit.to())
          && reaches(
              row + step * edit.from().length(),
              at + step * edit.to().length(),
              step,
              left - edit.cost())) {
        return true;
      }
    }
    return prices.transposes
        && spare >= EditRule.ONE_EDIT
        && Math.min(row, at) + Math.min(step, 0) >= 0
        && Math.max(row - query.length, at - length) + Math.max(step, 0) < 0
        && query[row] == text[at + step]
        && query[row + step] == text[at]
        && reaches(row + 2 * step, at + 2 * step, step, left - EditRule.ONE_EDIT);
  }

  private boolean cannotAdd(int at, int spare) {
    return prices.cheapestWith[text[at] & 0xFF] >= spare;
  }

  /** Whether some classes start at a place, or going backwards, end there. */
  private static boolean has(byte[] all, int count, int at, int step, String classes) {
    int from = step > 0 ? at : at + 1 - classes.length();
    boolean has = from >= 0 && from + classes.length() <= count;
    for (int k = 0; has && k < classes.length(); k++) {
      has = (all[from + k] & 0xFF) == classes.charAt(k);
    }
    return has;
  }
}
