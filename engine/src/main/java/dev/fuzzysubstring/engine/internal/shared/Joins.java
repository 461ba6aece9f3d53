package dev.fuzzysubstring.engine.internal.shared;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Puts pieces that are near each other, in both the text and the query, into groups. */
final class Joins {
  /** The latest piece that reaches some of the query, up to an exclusive end. */
  private record Claim(long end, int piece) {}

  private final List<Found> pieces;
  private final int maxGap;
  private final int[] parents;

  /**
   * By their starts. A piece need only join the latest of those that reach a place in the query,
   * since that has joined any earlier one which is near enough.
   */
  private final NavigableMap<Long, Claim> claims = new TreeMap<>();

  private Joins(List<Found> pieces, int maxGap) {
    this.pieces = pieces;
    this.maxGap = maxGap;
    parents = IntStream.range(0, pieces.size()).toArray();
  }

  /** Each group keeps the order that its pieces are given in. They must not overlap in the text. */
  static Collection<List<Found>> of(List<Found> pieces, int maxGap, Budget budget) {
    Joins joins = new Joins(pieces, maxGap);
    IntStream.range(0, pieces.size())
        .boxed()
        .sorted(Comparator.comparingInt(piece -> pieces.get(piece).start()))
        .forEachOrdered(
            piece -> {
              joins.add(piece);
              budget.spend(500);
            });
    Map<Integer, List<Found>> groups = new HashMap<>();
    for (int piece = 0; piece < pieces.size(); piece++) {
      groups
          .computeIfAbsent(joins.rootOf(piece), unused -> new ArrayList<>(1))
          .add(pieces.get(piece));
    }
    return groups.values();
  }

  private void add(int piece) {
    Found.Part part = Objects.requireNonNull(pieces.get(piece).part());
    long start = part.start();
    long end = (long) part.end() + maxGap + 1;
    cutAt(start);
    cutAt(end);
    Map<Long, Claim> reached = claims.subMap(start, end);
    for (Claim claim : reached.values()) {
      if (pieces.get(piece).start() - pieces.get(claim.piece).end() <= maxGap) {
        parents[rootOf(claim.piece)] = rootOf(piece);
      }
    }
    reached.clear();
    claims.put(start, new Claim(end, piece));
  }

  private void cutAt(long place) {
    Map.Entry<Long, Claim> before = claims.lowerEntry(place);
    if (before != null && before.getValue().end > place) {
      claims.put(place, before.getValue());
      claims.put(before.getKey(), new Claim(place, before.getValue().piece));
    }
  }

  private int rootOf(int piece) {
    int root = piece;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
