package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.costs.PricedQuery;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.List;

/**
 * The exact recurrence, a column at a time and for one thread. A cell has its cost above the start
 * of its span, so the least of two is the cheaper, and then the earlier. Rows that are over the
 * limit are left out, as Ukkonen's cut-off does.
 */
final class CheapestSpan {
  private static final int REACH = EditRule.LONGEST_MEMBER;
  private static final long NONE = (long) CostTable.NO_EDIT << Integer.SIZE;

  private final PricedQuery priced;
  private final CostTable table;
  private final int[] query;
  private final Budget budget;

  /** For each number of text symbols, the cost of having the last so many for each member. */
  private final int[][] costs = new int[REACH + 1][];

  /** The cells of the empty span, less its start. */
  private final long[] dropped;

  // The last columns; and of each, the last row within the limit, and the rows that were written.
  private final long[][] columns = new long[REACH + 1][];
  private final int[] heights = new int[REACH + 1];
  private final int[] written = new int[REACH + 1];

  // The table's codes of the last symbols, and the last two symbols themselves.
  private final int[] recent = new int[REACH];
  private int previous;
  private int current;

  private Edges edges = Edges.ANY;
  private int at;
  private int limit;
  private long best;
  private int bestEnd;

  CheapestSpan(PricedQuery priced, Budget budget) {
    this.priced = priced;
    this.table = priced.table;
    this.query = priced.symbols;
    this.budget = budget;
    for (int symbols = 0; symbols <= REACH; symbols++) {
      int count = symbols;
      costs[count] = new int[table.rulesOf.length];
      Arrays.setAll(costs[count], member -> table.plainCost(member, count));
      columns[count] = new long[query.length + 1];
      Arrays.fill(columns[count], NONE);
    }
    price(table.rulesOf[CostTable.EMPTY], 0, true);
    dropped = columns[0].clone();
    dropped[0] = 0;
    limit = CostTable.NO_EDIT - 1;
    dropMembers(dropped, query.length);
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
      previous = current;
      current = text.get(at++);
      recent[REACH - 1] = table.code(current);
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

  /** The end of the best span, or -1 if no span is within the limit. */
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
      int[] rules = table.rulesOf[table.member(recent, REACH - symbols, REACH)];
      if (symbols == 1 || rules.length > 0) {
        price(rules, symbols, true);
        take(symbols, column, rows);
        price(rules, symbols, false);
      }
    }
    long[] twoBack = columns[(at - 2) & REACH];
    for (int row = 2; priced.transposes && row <= rows; row++) {
      if (query[row - 1] == previous && query[row - 2] == current) {
        column[row] = Math.min(column[row], plus(twoBack[row - 2], EditRule.ONE_EDIT));
      }
    }
    heights[slot] = dropMembers(column, rows);
    written[slot] = 1 + Math.min(query.length, Math.max(rows, heights[slot] + REACH));
    long whole = column[query.length];
    if (isWithinLimit(whole) && whole <= best && edges.canEnd(at)) {
      best = whole;
      bestEnd = at;
      limit = (int) (whole >>> Integer.SIZE);
    }
    budget.spend(50 + 5L * written[slot]);
  }

  /** Writes the rules' costs, of which the last counts, or restores the plain costs. */
  private void price(int[] rules, int symbols, boolean apply) {
    for (int rule : rules) {
      for (int member : priced.ownMembers[rule]) {
        costs[symbols][member] = apply ? table.cost(rule) : table.plainCost(member, symbols);
      }
      budget.spend(2L + priced.ownMembers[rule].length);
    }
  }

  /** The edits, and the match, that take so many symbols of the text. */
  private void take(int symbols, long[] column, int rows) {
    long[] before = columns[(at - symbols) & REACH];
    int[] cost = costs[symbols];
    column[0] = Math.min(column[0], plus(before[0], cost[0]));
    for (int row = 1; row <= rows; row++) {
      boolean same = symbols == 1 && query[row - 1] == current;
      long replaced = plus(before[row - 1], same ? 0 : cost[priced.members[row - 1]]);
      column[row] = Math.min(column[row], Math.min(replaced, plus(before[row], cost[0])));
    }
    for (PricedQuery.LongMember next : priced.longMembers) {
      if (next.row() > rows) {
        break;
      }
      column[next.row()] =
          Math.min(
              column[next.row()], plus(before[next.row() - next.length()], cost[next.member()]));
    }
  }

  /** The edits that take no text. Goes at least so far down, and returns the column's height. */
  private int dropMembers(long[] column, int rows) {
    List<PricedQuery.LongMember> longMembers = priced.longMembers;
    int height = 0;
    for (int row = 1, next = 0;
        row <= query.length && row <= Math.max(rows, height + REACH);
        row++) {
      long cell = Math.min(column[row], plus(column[row - 1], costs[0][priced.members[row - 1]]));
      for (; next < longMembers.size() && longMembers.get(next).row() == row; next++) {
        PricedQuery.LongMember taken = longMembers.get(next);
        cell = Math.min(cell, plus(column[row - taken.length()], costs[0][taken.member()]));
      }
      column[row] = cell;
      height = isWithinLimit(cell) ? row : height;
    }
    return height;
  }

  /**
   * Lets a span start here. This comes after the column's end was read, since the empty span is no
   * match.
   */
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
