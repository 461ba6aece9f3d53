package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.costs.CostBounds;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds where a span within a cost may lie, by the recurrence on {@link CostBounds}, a row at a
 * time and a byte for each cell. For one thread.
 *
 * <p>A limit that a byte cannot hold is shared out over equal parts of the query: in any match, one
 * of them keeps within its share.
 */
final class CostScan {
  private static final int HIGHEST_LIMIT = CostBounds.HIGHEST_LIMIT;
  private static final int KEPT_ROWS = EditRule.LONGEST_MEMBER + 1;

  private final CostBounds bounds;
  private final CostRows loops;
  private final Budget budget;
  private final byte[][] rows = new byte[KEPT_ROWS][0];
  private byte[] spare = {};
  private byte[] classes = {};

  /**
   * What it costs to add the last 1, 2, 4, ... symbols; so many of these can be within the limit.
   */
  private final List<byte[]> runs = new ArrayList<>();

  private int steps;
  private final BitSet alarms = new BitSet();
  private int columns;

  CostScan(CostBounds bounds, CostRows loops, Budget budget) {
    this.bounds = bounds;
    this.loops = loops;
    this.budget = budget;
  }

  /** Whether every span ends at an alarm. If not, it only holds one. */
  static boolean marksEnds(int limit) {
    return limit <= HIGHEST_LIMIT;
  }

  /** The alarms in {@code text[from, to)}, counted from its start. Valid until the next call. */
  BitSet run(Symbols text, int from, int to, int limit) {
    int parts = marksEnds(limit) ? 1 : (limit + HIGHEST_LIMIT - 1) / HIGHEST_LIMIT;
    load(text, from, to, limit / parts);
    alarms.clear();
    long m = bounds.rows.size();
    for (int part = 0; part < parts; part++) {
      // An edit across the edge of a part counts for neither side.
      int slack = bounds.tallest - 1;
      int top = (int) (m * part / parts);
      int bottom = (int) (m * (part + 1) / parts);
      scan(
          top,
          part == 0 ? 0 : top + slack,
          bottom == m ? bottom : bottom - slack,
          bottom,
          limit / parts);
    }
    return alarms;
  }

  private void load(Symbols text, int from, int to, int limit) {
    columns = to - from;
    int size = columns + CostRows.PADDING;
    classes = budget.bytes(classes, size);
    spare = budget.bytes(spare, size);
    Arrays.setAll(rows, row -> budget.bytes(rows[row], size));
    if (loops.classify(text.narrow(), from, columns, bounds.narrowClasses, classes)) {
      for (int k = from; (k = text.nextWide(k, to)) < to; k++) {
        classes[k - from + 1] = bounds.classOf(text.wide()[k]);
      }
    }
    for (steps = 0; 1 << steps <= columns; steps++) {
      if (steps == runs.size()) {
        runs.add(new byte[0]);
      }
      runs.set(steps, budget.bytes(runs.get(steps), size));
      if (steps == 0) {
        loops.lookUp(classes, bounds.added, columns, runs.get(0));
      } else if (!loops.doubleRuns(
          runs.get(steps - 1), 1 << (steps - 1), limit, columns, runs.get(steps))) {
        break;
      }
    }
  }

  /**
   * Rows up to {@code lastFree} cost nothing, and those from {@code firstAlarming} raise alarms.
   */
  private void scan(int top, int lastFree, int firstAlarming, int bottom, int limit) {
    for (int row = top; row <= lastFree; row++) {
      Arrays.fill(rows[row % KEPT_ROWS], 0, columns + 1, (byte) (-1 - limit));
    }
    for (int row = lastFree + 1, dead = 0; row <= bottom && dead < bounds.tallest; row++) {
      boolean alive = fillRow(row);
      dead = alive ? 0 : dead + 1;
      byte[] cells = rows[row % KEPT_ROWS];
      for (int k = 0;
          alive
              && row >= firstAlarming
              && (k = loops.nextNegative(cells, k, columns + 1)) <= columns;
          k++) {
        alarms.set(k);
      }
      budget.spend(20L + columns);
    }
  }

  private boolean fillRow(int row) {
    CostBounds.Row edits = bounds.rows.get(row - 1);
    byte[] cells = rows[row % KEPT_ROWS];
    loops.startRow(
        rows[(row - 1) % KEPT_ROWS], classes, edits.replaced(), edits.dropped(), columns, cells);
    for (CostBounds.Edit edit : edits.others()) {
      loops.allow(
          rows[(row - edit.rows()) % KEPT_ROWS],
          edit.columns(),
          classes,
          edit.first(),
          edit.last(),
          columns,
          cells);
    }
    boolean alive = loops.nextNegative(cells, 0, columns + 1) <= columns;
    for (int step = 0; alive && step < steps; step++) {
      loops.addRuns(cells, 1 << step, runs.get(step), columns, spare);
      rows[row % KEPT_ROWS] = spare;
      spare = cells;
      cells = rows[row % KEPT_ROWS];
    }
    return alive;
  }
}
