package dev.fuzzysubstring.engine.pieces;

import java.util.List;

/**
 * Cuts an entry into pieces, and lists their variants.
 *
 * <p>Each piece gets an allowance, so that a span in which every piece costs more is over the
 * entry's limit. A match therefore holds some piece within its allowance. That is less than any
 * edit which could bring in an unknown symbol, so all that the piece can then look like can be
 * listed.
 */
final class Cutter {
  /** More pieces than the fewest have fewer variants, but are shorter. */
  private static final int MORE_PIECES = 2;

  /** If its pieces would take more cells to follow up for each symbol of text, a scan is faster. */
  private static final double MOST_CELLS = 0.25;

  private final Prices prices;
  private final double[] frequencies;
  private final int keysPerSymbol;

  long[] keys = new long[0];
  int size;

  private String query = "";
  private int entry;

  // The piece at hand, and how often the keys so far are met by chance.
  private int firstRow;
  private int endRow;
  private int allowance;
  private double chance;

  /** Takes how often each class is met. */
  Cutter(Prices prices, double[] frequencies, int keysPerSymbol) {
    this.prices = prices;
    this.frequencies = frequencies;
    this.keysPerSymbol = keysPerSymbol;
  }

  /** Fills {@link #keys}, or says that the entry is too short, loose or long for pieces. */
  boolean cut(int index, String classes) {
    entry = index;
    query = classes;
    int m = query.length();
    if (m > Key.MOST_ROWS || prices.blind == 0) {
      return false;
    }
    keys = keys.length < m * keysPerSymbol ? new long[m * keysPerSymbol] : keys;
    int limit = prices.limit(m);
    int fewest = limit / prices.blind + 1;
    // An edit must not reach across a whole piece, so that only the outer ones touch the ends.
    int most = Math.min(Math.min(fewest + MORE_PIECES, limit + 1), Math.max(1, m / prices.tallest));
    for (int pieces = fewest; pieces <= most; pieces++) {
      if (cut(pieces, limit)) {
        return chance * Math.pow(1 + fewest, 2) <= MOST_CELLS;
      }
    }
    return false;
  }

  private boolean cut(int pieces, int limit) {
    size = 0;
    chance = 0;
    int m = query.length();
    for (int piece = 0; piece < pieces; piece++) {
      int from = m * piece / pieces;
      int to = m * (piece + 1) / pieces;
      // Of a long piece any part will do, and one at the entry's end can be held to a word's edge.
      from = piece == pieces - 1 && piece > 0 ? Math.max(from, to - Key.LONGEST) : from;
      endRow = Math.min(to, from + Key.LONGEST);
      allowance = (limit + 1 - pieces + piece) / pieces;
      firstRow = from;
      if (!vary(from, 0, 0, 0, 1) || !varyAcrossStart(from, limit)) {
        return false;
      }
    }
    return true;
  }

  /** An edit counts for the piece that it starts in, so one that reaches into this one is free. */
  private boolean varyAcrossStart(int from, int limit) {
    boolean listed = true;
    for (firstRow = Math.max(0, from - prices.tallest + 1); firstRow < from; firstRow++) {
      for (Prices.Edit edit : prices.editsOf(query.charAt(firstRow))) {
        if (firstRow + edit.from().length() > from
            && edit.cost() <= limit
            && query.startsWith(edit.from(), firstRow)) {
          listed &= append(edit.to(), firstRow + edit.from().length(), 0, 0, 0, 1);
        }
      }
      if (prices.transposes && firstRow == from - 1) {
        listed &= append("" + query.charAt(from) + query.charAt(firstRow), from + 1, 0, 0, 0, 1);
      }
    }
    return listed;
  }

  /**
   * Goes on from a variant of the rows before this one. False if there are too many or too short.
   */
  private boolean vary(int row, long text, int length, int cost, double odds) {
    if (row >= endRow || length >= Key.LONGEST) {
      if (length < Key.SHORTEST || size == query.length() * keysPerSymbol) {
        return false;
      }
      keys[size++] = Key.of(text, length, entry, firstRow, row, cost);
      chance += odds;
      return true;
    }
    char next = query.charAt(row);
    if (!vary(
        row + 1,
        text | (long) next << (Byte.SIZE * length),
        length + 1,
        cost,
        odds * frequencies[next])) {
      return false;
    }
    // What is added before a piece can be left off its text.
    return (row == firstRow || apply(prices.insertions(), row, text, length, cost, odds))
        && apply(prices.editsOf(next), row, text, length, cost, odds);
  }

  private boolean apply(
      List<Prices.Edit> edits, int row, long text, int length, int cost, double odds) {
    for (Prices.Edit edit : edits) {
      if (cost + edit.cost() <= allowance
          && query.startsWith(edit.from(), row)
          && !append(
              edit.to(), row + edit.from().length(), text, length, cost + edit.cost(), odds)) {
        return false;
      }
    }
    return true;
  }

  private boolean append(String more, int row, long text, int length, int cost, double odds) {
    long longer = text;
    double lower = odds;
    for (int k = 0; k < more.length() && length + k < Key.LONGEST; k++) {
      longer |= (long) more.charAt(k) << (Byte.SIZE * (length + k));
      lower *= frequencies[more.charAt(k)];
    }
    return vary(row, longer, length + more.length(), cost, lower);
  }
}
