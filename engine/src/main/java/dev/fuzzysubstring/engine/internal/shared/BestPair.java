package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exact stage, in memory linear in its input and for one thread. One pass finds where the best
 * pair ends, and the same pass backwards from there finds where it starts. Each takes the narrowest
 * cells that hold its points.
 */
public final class BestPair {
  /** The way back is first tried on so many columns. */
  private static final int SHORTEST_WAY_BACK = 128;

  /** The longest query whose codes, and the rows of whose bands, fit a 16-bit lane. */
  private static final int LONGEST_IN_SHORTS = 65_000;

  private static final int SHORT_QUERY = 500;

  /** The longest text that is turned into rows. So many stay in the first-level cache. */
  private static final int LONGEST_TURNED = 8192;

  /** A place in the query and in the text, and the points of the best pair with an end there. */
  public record Corner(int row, int column, long points) {}

  /** Keeps the end with the most points that is first in the text, and then in the query. */
  private static final class FirstBest implements Ends {
    private final long enough;
    private long least;
    private @Nullable Corner best;

    FirstBest(long least, long enough) {
      this.least = least;
      this.enough = enough;
    }

    @Override
    public long least() {
      return least;
    }

    @Override
    public int lastColumn() {
      return best != null && least >= enough ? best.column : Integer.MAX_VALUE;
    }

    @Override
    public void add(int row, int column, long points) {
      if (best == null
          || points > least
          || column < best.column
          || (column == best.column && row < best.row)) {
        best = new Corner(row, column, points);
        least = points;
      }
    }
  }

  private final Alphabet alphabet;
  private final Points points;
  private final List<Recurrence> narrowestFirst = new ArrayList<>();
  private final Budget budget;
  private int[] rows = {};
  private int[] columns = {};
  private int bits;

  public BestPair(Alphabet alphabet, Points points, Kernel kernel, Budget budget) {
    this.alphabet = alphabet;
    this.points = points;
    this.budget = budget;
    if (kernel.isVector()) {

      if (alphabet.query().length <= LONGEST_IN_SHORTS) {
        narrowestFirst.add(new ShortRecurrence(budget));
      }
      narrowestFirst.add(new IntRecurrence(budget));
    }
    narrowestFirst.add(new PlainRecurrence(budget));
  }

  /**
   * Of the pairs with the most points, the end that is first in the text, and then in the query.
   * Null if none has the least.
   *
   * @param enough points that none exceeds
   */
  public @Nullable Corner end(
      int top, int bottom, Symbols text, int from, int to, long least, long enough) {
    FirstBest ends = new FirstBest(least, enough);
    ends(top, bottom, text, from, to, ends);
    Corner best = ends.best;
    return best == null ? null : new Corner(top + best.row, from + best.column, best.points);
  }

  /** Tells of all ends, counted from the top and from the first column. */
  void ends(int top, int bottom, Symbols text, int from, int to, Ends ends) {
    fill(top, bottom - top, text, from, to - from, 1, ends);
  }

  /**
   * The last start in the text, and then in the query, of the pair with such an end. Null if it
   * would be before this column. No pair with as many points may end earlier.
   */
  @Nullable Corner start(Corner end, Symbols text, int from) {
    int room = end.column - from;
    for (long reach = SHORTEST_WAY_BACK + 2 * end.points / points.common(), tried = 0;
        tried < room;
        reach *= 4) {
      int n = (int) Math.min(reach, room);
      FirstBest ends = new FirstBest(end.points, end.points);
      fill(
          end.row - 1,
          Math.min(end.row, points.longestPart(n, end.points)),
          text,
          end.column - 1,
          n,
          -1,
          ends);
      if (ends.best != null) {
        return new Corner(end.row - ends.best.row, end.column - ends.best.column, end.points);
      }
      tried = n;
    }
    return null;
  }

  /** The width of the cells in the last pass. */
  public int bits() {
    return bits;
  }

  /** Takes m rows and n columns from these on, in a direction of 1 or -1. */
  private void fill(int row, int m, Symbols text, int column, int n, int direction, Ends ends) {
    rows = budget.ints(rows, m);
    columns = budget.ints(columns, n);
    for (int i = 0; i < m; i++) {
      rows[i] = alphabet.query()[row + direction * i];
    }
    for (int j = 0; j < n; j++) {
      columns[j] = alphabet.code(text.get(column + direction * j));
    }
    budget.spend(4L * (m + n));
    Rectangle area = new Rectangle(rows, m, columns, n, points, ends);
    // A short query leaves most of a vector's bands without rows.
    area =
        ends instanceof FirstBest && m < Math.min(n, SHORT_QUERY) && n <= LONGEST_TURNED
            ? area.turned()
            : area;
    for (Recurrence recurrence : narrowestFirst) {
      bits = recurrence.bits();
      if (recurrence.fill(area)) {
        return;
      }
    }
  }
}
