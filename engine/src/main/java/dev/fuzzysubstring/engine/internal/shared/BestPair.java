package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The exact stage, in memory linear in its input and for one thread. One pass finds where the best
 * pair ends, and the same pass backwards from there finds where it starts.
 */
public final class BestPair {
  /** A place in the query and in the text, and the points of the best pair with an end there. */
  public record Corner(int row, int column, long points) {}

  private final Alphabet alphabet;
  private final Points points;
  private final Diagonals diagonals;
  private final Budget budget;
  private int[] rows = {};
  private int[] columns = {};

  public BestPair(Alphabet alphabet, Points points, Kernel kernel, Budget budget) {
    this.alphabet = alphabet;
    this.points = points;
    this.diagonals = kernel.isVector() ? new VectorDiagonals(budget) : new Diagonals(budget);
    this.budget = budget;
  }

  /**
   * Of the pairs with the most points, the end that is first in the text, and then in the query.
   * Null if none has the least.
   *
   * @param enough points that none exceeds
   */
  public @Nullable Corner end(
      int top, int bottom, Symbols text, int from, int to, long least, long enough) {
    load(
        bottom - top,
        i -> alphabet.query()[top + i],
        to - from,
        j -> alphabet.code(text.get(from + j)));
    Corner best = run(bottom - top, to - from, least, enough);
    return best == null ? null : new Corner(top + best.row, from + best.column, best.points);
  }

  /** The last start in the text, and then in the query, of the pair with such an end. */
  public Corner start(Corner end, int top, Symbols text, int from) {
    load(
        end.row - top,
        i -> alphabet.query()[end.row - 1 - i],
        end.column - from,
        j -> alphabet.code(text.get(end.column - 1 - j)));
    // No other pair has as many points here, since it would have ended earlier.
    Corner length =
        Objects.requireNonNull(run(end.row - top, end.column - from, end.points, end.points));
    return new Corner(end.row - length.row, end.column - length.column, end.points);
  }

  private void load(int m, IntUnaryOperator row, int n, IntUnaryOperator column) {
    rows = budget.ints(rows, 1 + m + Diagonals.PADDING);
    columns = budget.ints(columns, n + Diagonals.PADDING);
    for (int i = 0; i < m; i++) {
      rows[1 + i] = row.applyAsInt(i);
    }
    for (int j = 0; j < n; j++) {
      columns[n - 1 - j] = column.applyAsInt(j);
    }
    Arrays.fill(rows, 1 + m, 1 + m + Diagonals.PADDING, -1);
    Arrays.fill(columns, n, n + Diagonals.PADDING, Alphabet.OTHER);
    budget.spend(2L * (m + n));
  }

  private @Nullable Corner run(int m, int n, long least, long enough) {
    diagonals.start(m, points.common(), points.inPart(), points.inSpan());
    Corner best = null;
    for (int diagonal = 2, lastColumn = n; diagonal <= m + lastColumn; diagonal++) {
      int first = Math.max(1, diagonal - lastColumn);
      int end = Math.min(m, diagonal - 1);
      long greatest = diagonals.next(rows, columns, n - diagonal, first, end);
      if (greatest >= (best == null ? least : best.points)) {
        // To win a tie, it must be in an earlier column.
        int firstWinning =
            best != null && greatest == best.points
                ? Math.max(first, diagonal - best.column + 1)
                : first;
        int row = diagonals.lastRowWith(greatest, firstWinning, end);
        if (row >= firstWinning) {
          best = new Corner(row, diagonal - row, greatest);
          lastColumn = greatest >= enough ? best.column : n;
        }
      }
      budget.spend(20L + (end - first) / 4);
    }
    return best;
  }
}
