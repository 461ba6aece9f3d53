package dev.fuzzysubstring.engine.internal.levenshtein;

import dev.fuzzysubstring.engine.symbols.Edges;

/**
 * The top row of an edit scan whose spans may start only in some places: the distance to the
 * nearest.
 *
 * <p>Counting from the one before alone would make the row drop by more than 1, which Myers's
 * recurrence cannot take. Counting to the one after too changes no score: a path that starts k
 * columns early pays k, and saves at most k edits before it gets there.
 */
final class NearestStart {
  private final Edges edges;
  private final int to;
  private final int limit;
  private int column;
  private int next;
  private int cost;

  /** Costs are capped at the limit, the query's length, at which nothing matches. */
  NearestStart(Edges edges, int from, int to, int limit) {
    this.edges = edges;
    this.to = to;
    this.limit = limit;
    column = from;
    next = edges.nextStart(from, to);
    cost = toNext();
  }

  /** The distance from the present column to the nearest start. */
  int cost() {
    return cost;
  }

  /** Moves on by so many columns, and sets a bit for each step up or down. */
  void mark(int columns, long[] rises, long[] falls) {
    for (int k = 0; k < columns; k++) {
      if (++column > next) {
        next = edges.nextStart(column, to);
      }
      int step = Math.min(cost + 1, toNext()) - cost;
      rises[k >>> 6] |= (step > 0 ? 1L : 0) << k;
      falls[k >>> 6] |= (step < 0 ? 1L : 0) << k;
      cost += step;
    }
  }

  private int toNext() {
    return next > to ? limit : Math.min(limit, next - column);
  }
}
