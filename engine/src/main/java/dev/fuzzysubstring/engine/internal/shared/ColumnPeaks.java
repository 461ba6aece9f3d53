package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.internal.shared.BestPair.Corner;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * For each column of a text, the best pair that ends there, if that has enough points. Only the
 * pages that have such a column take memory.
 */
final class ColumnPeaks {
  private static final int PAGE = 128;
  private static final int BYTES_PER_PAGE = (Long.BYTES + Integer.BYTES) * PAGE + 200;

  private static final class Page {
    final long[] points = new long[PAGE];
    final int[] rows = new int[PAGE];

    /** Null while the page is not ranked. */
    @Nullable Corner best;
  }

  private final Budget budget;
  private final NavigableMap<Integer, Page> pages = new TreeMap<>();
  private final NavigableSet<Corner> bestFirst =
      new TreeSet<>(
          Comparator.<Corner>comparingLong(end -> -end.points()).thenComparingInt(Corner::column));

  /** The pages that have changed since they were ranked. */
  private Set<Integer> changed = new HashSet<>();

  private int lastNumber = -1;
  private @Nullable Page last;

  ColumnPeaks(Budget budget) {
    this.budget = budget;
  }

  /** Keeps the more points, and of equal ones the earlier row. */
  void raise(int row, int column, long points) {
    if (last == null || column / PAGE != lastNumber) {
      lastNumber = column / PAGE;
      last =
          pages.computeIfAbsent(
              lastNumber,
              unused -> {
                budget.hold(BYTES_PER_PAGE);
                return new Page();
              });
      changed.add(lastNumber);
    }
    int at = column % PAGE;
    if (points > last.points[at] || (points == last.points[at] && row < last.rows[at])) {
      last.points[at] = points;
      last.rows[at] = row;
    }
  }

  /** Forgets the pairs that end with a symbol of {@code [from, to)}. */
  void clear(int from, int to) {
    pages
        .subMap((from + 1) / PAGE, true, Math.max(from + 1, to) / PAGE, true)
        .forEach(
            (number, page) -> {
              int first = number * PAGE;
              Arrays.fill(
                  page.points, Math.max(0, from + 1 - first), Math.min(PAGE, to + 1 - first), 0);
              changed.add(number);
            });
  }

  /** The first of those with the most points. */
  @Nullable Corner best() {
    changed.forEach(this::rank);
    // Clearing it would take as long as it ever was.
    changed = new HashSet<>();
    last = null;
    return bestFirst.isEmpty() ? null : bestFirst.first();
  }

  private void rank(int number) {
    Page page = Objects.requireNonNull(pages.get(number));
    if (page.best != null) {
      bestFirst.remove(page.best);
    }
    int best = 0;
    for (int at = 1; at < PAGE; at++) {
      best = page.points[at] > page.points[best] ? at : best;
    }
    if (page.points[best] == 0) {
      pages.remove(number);
      budget.hold(-BYTES_PER_PAGE);
    } else {
      page.best = new Corner(page.rows[best], number * PAGE + best, page.points[best]);
      bestFirst.add(page.best);
    }
    budget.spend(3L * PAGE);
  }
}
