package dev.fuzzysubstring.engine.pieces;

import dev.fuzzysubstring.engine.measure.EditRule;
import dev.fuzzysubstring.engine.symbols.Edges;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The least that it costs to take an entry from a piece on to one of its ends. It keeps only the
 * cells that are within the limit, which are few where a piece was met by chance. For one thread.
 */
final class Extension {
  static final int TOO_DEAR = 1 << 20;

  /** Cells are kept by their diagonal, with the piece's own in the middle. */
  private static final int MIDDLE = Long.SIZE / 2;

  private static final int ROWS = EditRule.LONGEST_MEMBER + 1;

  private final long[] live = new long[ROWS];
  private final int[] cells = new int[ROWS * Long.SIZE];
  private int limit;

  private byte[] text = {};
  private int length;
  private Edges edges = Edges.ANY;

  /** Takes the classes of a text. */
  void moveTo(byte[] classes, int count, Edges allowed) {
    text = classes;
    length = count;
    edges = allowed;
  }

  /**
   * From between rows and between symbols, forwards or backwards. Gives {@link #TOO_DEAR} if that
   * costs more than is left.
   */
  int cost(Prices prices, String query, int row, int at, boolean forwards, int left) {
    int step = forwards ? 1 : -1;
    int rows = forwards ? query.length() - row : row;
    int columns = forwards ? length - at : at;
    int firstRow = forwards ? row : row - 1;
    int firstColumn = forwards ? at : at - 1;
    Prices.Edit[] @Nullable [] longer = forwards ? prices.starting : prices.ending;
    int best = TOO_DEAR;
    limit = left;
    live[0] = 1L << MIDDLE;
    cells[MIDDLE] = 0;
    for (int i = 0; (live[0] | live[1] | live[2] | live[3]) != 0; i++) {
      int slot = i % ROWS;
      int q = firstRow + step * i;
      int wanted = i < rows ? query.charAt(q) : 0;
      while (live[slot] != 0) {
        int diagonal = Long.numberOfTrailingZeros(live[slot]);
        live[slot] &= live[slot] - 1;
        if (Math.abs(diagonal - MIDDLE) >= MIDDLE - ROWS) {
          // It has strayed too far to be followed, so it may well match.
          Arrays.fill(live, 0);
          return 0;
        }
        int cost = cells[slot * Long.SIZE + diagonal];
        int j = i + diagonal - MIDDLE;
        int t = firstColumn + step * j;
        int found = j < columns ? text[t] & 0xFF : 0;
        if (i < rows) {
          reach(i + 1, diagonal - 1, cost + prices.dropped[wanted]);
        } else if (cost < best && (forwards ? edges.canEnd(at + j) : edges.canStart(at - j))) {
          best = cost;
          limit = cost - 1;
        }
        if (j < columns) {
          reach(i, diagonal + 1, cost + prices.added[found]);
          if (i < rows) {
            reach(i + 1, diagonal, cost + prices.replaced[wanted * Prices.CLASSES + found]);
          }
        }
        if (prices.transposes
            && i + 1 < rows
            && j + 1 < columns
            && query.charAt(q + step) == found
            && (text[t + step] & 0xFF) == wanted) {
          reach(i + 2, diagonal, cost + EditRule.ONE_EDIT);
        }
        Prices.Edit[] edits = longer[wanted * Prices.CLASSES + found];
        for (int k = 0; edits != null && k < edits.length; k++) {
          String from = edits[k].from();
          String to = edits[k].to();
          if (i + from.length() <= rows
              && j + to.length() <= columns
              && query.startsWith(from, forwards ? q : q + 1 - from.length())
              && textHas(to, forwards ? t : t + 1 - to.length())) {
            reach(
                i + from.length(), diagonal + to.length() - from.length(), cost + edits[k].cost());
          }
        }
      }
    }
    return best;
  }

  private void reach(int row, int diagonal, int cost) {
    int slot = row % ROWS;
    int cell = slot * Long.SIZE + diagonal;
    if (cost <= limit && ((live[slot] >>> diagonal & 1) == 0 || cost < cells[cell])) {
      live[slot] |= 1L << diagonal;
      cells[cell] = cost;
    }
  }

  private boolean textHas(String classes, int at) {
    for (int k = 0; k < classes.length(); k++) {
      if ((text[at + k] & 0xFF) != classes.charAt(k)) {
        return false;
      }
    }
    return true;
  }
}
