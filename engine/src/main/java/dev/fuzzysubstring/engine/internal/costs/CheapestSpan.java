package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.measure.EditRule;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The exact recurrence, a column at a time and for one thread. A cell has its cost above the start
 * of its span, so the least of two is the cheaper, and then the earlier. Rows that are over the
 * limit are left out, as Ukkonen's cut-off does.
 */
final class CheapestSpan {
  private static final int REACH = EditRule.LONGEST_MEMBER;
  private static final long NONE = (long) CostTable.NO_EDIT << Integer.SIZE;

  private final CostTable table;
  private final int[] query;
  private final Budget budget;

  /** For each number of text symbols, the cost of having the last so many for each piece. */
  private final int[][] costs = new int[REACH + 1][];

  /** The cells of the empty span, less its start. */
  private final long[] dropped;

  // The last columns; and of each, the last row within the limit, and the rows that were written.
  private final long[][] columns = new long[REACH + 1][];
  private final int[] heights = new int[REACH + 1];
  private final int[] written = new int[REACH + 1];

  /** The codes of the last symbols. */
  private final int[] recent = new int[REACH];

  private Edges edges = Edges.ANY;
  private int at;
  private int limit;
  private long best;
  private int bestEnd;

  CheapestSpan(CostTable table, Budget budget) {
    this.table = table;
    this.query = table.query;
    this.budget = budget;
    for (int symbols = 0; symbols <= REACH; symbols++) {
      int count = symbols;
      costs[count] =
          IntStream.range(0, table.pieceCount())
              .map(piece -> table.plainCost(piece, count))
              .toArray();
      columns[count] = new long[query.length + 1];
      Arrays.fill(columns[count], NONE);
    }
    price(table.rulesOf(recent, 0, 0), 0, true);
    dropped = columns[0].clone();
    dropped[0] = 0;
    limit = CostTable.NO_EDIT - 1;
    dropPieces(dropped, query.length);
  }

  /** Starts on a text, for spans that cost at most so much. */
  void start(Edges edges, int limit) {
    this.edges = edges;
    this.limit = limit;
    at = -1;
    best = NONE;
    bestEnd = -1;
  }

  /** Takes in the spans within {@code [from, to)}. Neither may decrease from call to call. */
  void cover(Symbols text, int from, int to) {
    if (from > at) {
      for (int slot = 0; slot <= REACH; slot++) {
        clear(slot);
      }
      at = from;
      allowStart();
    }
    while (at < to) {
      System.arraycopy(recent, 1, recent, 0, REACH - 1);
      recent[REACH - 1] = table.alphabet.code(text.get(at++));
      fillColumn();
      allowStart();
    }
  }

  /** The cost of the best span so far, or else the limit that was given. */
  int limit() {
    return limit;
  }

  int bestStart() {
    return (int) best;
  }

  /** Or -1, if no span is within the limit. */
  int bestEnd() {
    return bestEnd;
  }

  private void fillColumn() {
    int slot = at & REACH;
    clear(slot);
    long[] column = columns[slot];
    int rows =
        Math.min(
            query.length,
            REACH + Math.max(Math.max(heights[0], heights[1]), Math.max(heights[2], heights[3])));
    for (int symbols = 1; symbols <= REACH; symbols++) {
      List<CostTable.Rule> rules = table.rulesOf(recent, REACH - symbols, REACH);
      if (symbols == 1 || !rules.isEmpty()) {
        price(rules, symbols, true);
        take(symbols, column, rows);
        price(rules, symbols, false);
      }
    }
    long[] twoBack = columns[(at - 2) & REACH];
    for (int row = 2; table.transposes && row <= rows; row++) {
      if (query[row - 1] == recent[REACH - 2] && query[row - 2] == recent[REACH - 1]) {
        column[row] = Math.min(column[row], plus(twoBack[row - 2], EditRule.ONE_EDIT));
      }
    }
    heights[slot] = dropPieces(column, rows);
    written[slot] = 1 + Math.min(query.length, Math.max(rows, heights[slot] + REACH));
    long whole = column[query.length];
    if (isWithinLimit(whole) && whole <= best && edges.canEnd(at)) {
      best = whole;
      bestEnd = at;
      limit = (int) (whole >>> Integer.SIZE);
    }
    budget.spend(50 + 5L * written[slot]);
  }

  /** Writes what the rules ask, where the last counts, or takes it back. */
  private void price(List<CostTable.Rule> rules, int symbols, boolean apply) {
    for (CostTable.Rule rule : rules) {
      for (int piece : rule.pieces()) {
        costs[symbols][piece] = apply ? rule.cost() : table.plainCost(piece, symbols);
      }
      budget.spend(2L + rule.pieces().size());
    }
  }

  /** The edits, and the match, that take so many symbols of the text. */
  private void take(int symbols, long[] column, int rows) {
    long[] before = columns[(at - symbols) & REACH];
    int[] cost = costs[symbols];
    int same = symbols == 1 ? recent[REACH - 1] : Alphabet.OTHER;
    column[0] = Math.min(column[0], plus(before[0], cost[0]));
    for (int row = 1; row <= rows; row++) {
      int code = query[row - 1];
      long replaced = plus(before[row - 1], code == same ? 0 : cost[code]);
      column[row] = Math.min(column[row], Math.min(replaced, plus(before[row], cost[0])));
    }
    for (CostTable.LongPiece next : table.longPieces) {
      if (next.row() > rows) {
        break;
      }
      column[next.row()] =
          Math.min(
              column[next.row()], plus(before[next.row() - next.length()], cost[next.piece()]));
    }
  }

  /** The edits that take no text. Goes at least so far down, and returns the column's height. */
  private int dropPieces(long[] column, int rows) {
    List<CostTable.LongPiece> longPieces = table.longPieces;
    int height = 0;
    for (int row = 1, next = 0;
        row <= query.length && row <= Math.max(rows, height + REACH);
        row++) {
      long cell = Math.min(column[row], plus(column[row - 1], costs[0][query[row - 1]]));
      for (; next < longPieces.size() && longPieces.get(next).row() == row; next++) {
        CostTable.LongPiece piece = longPieces.get(next);
        cell = Math.min(cell, plus(column[row - piece.length()], costs[0][piece.piece()]));
      }
      column[row] = cell;
      height = isWithinLimit(cell) ? row : height;
    }
    return height;
  }

  /** Only after the column's end was read, since the empty span is no match. */
  private void allowStart() {
    if (!edges.canStart(at)) {
      return;
    }
    int slot = at & REACH;
    int height = 0;
    for (int row = 0; row <= Math.min(query.length, height + REACH); row++) {
      if (isWithinLimit(dropped[row])) {
        columns[slot][row] = Math.min(columns[slot][row], dropped[row] | at);
        height = row;
      }
    }
    heights[slot] = Math.max(heights[slot], height);
    written[slot] = Math.max(written[slot], height + 1);
  }

  private void clear(int slot) {
    Arrays.fill(columns[slot], 0, written[slot], NONE);
    heights[slot] = 0;
    written[slot] = 0;
  }

  private boolean isWithinLimit(long cell) {
    return cell >>> Integer.SIZE <= limit;
  }

  private static long plus(long cell, int cost) {
    return cell + ((long) cost << Integer.SIZE);
  }
}
