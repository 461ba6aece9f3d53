package dev.fuzzysubstring.engine;

import dev.fuzzysubstring.engine.SharedOracle.Pair;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Joined spans by their definition: every two pieces are looked at, and every symbol of the query.
 */
public final class JoinedOracle {
  /** Its pieces are in the order of the text. */
  public record Joined(List<Pair> pieces, double shared, float similarity) {
    public int start() {
      return pieces.get(0).start();
    }

    public int end() {
      return pieces.get(pieces.size() - 1).end();
    }
  }

  private JoinedOracle() {}

  /** Takes one value's pieces, the best first. */
  public static List<Joined> join(List<Pair> pieces, Criteria criteria) {
    int[] groups = IntStream.range(0, pieces.size()).toArray();
    for (int one = 0; one < groups.length; one++) {
      for (int other = 0; other < groups.length; other++) {
        Pair a = pieces.get(one);
        Pair b = pieces.get(other);
        int gone = groups[other];
        int kept = groups[one];
        if (Math.max(a.start() - b.end(), b.start() - a.end()) <= criteria.maxGap()
            && Math.max(a.queryStart() - b.queryEnd(), b.queryStart() - a.queryEnd())
                <= criteria.maxGap()) {
          Arrays.setAll(groups, k -> groups[k] == gone ? kept : groups[k]);
        }
      }
    }
    return IntStream.of(groups)
        .distinct()
        .mapToObj(
            group ->
                sum(
                    IntStream.range(0, groups.length)
                        .filter(k -> groups[k] == group)
                        .mapToObj(pieces::get)
                        .toList(),
                    criteria))
        .filter(span -> span.shared >= criteria.minShared() - 1e-9)
        .sorted(
            Comparator.<Joined>comparingDouble(span -> -(float) span.shared)
                .thenComparing(Joined::end))
        .toList();
  }

  private static Joined sum(List<Pair> pieces, Criteria criteria) {
    Set<Integer> seen = new HashSet<>();
    double points = 0;
    double weighted = 0;
    int length = 0;
    for (Pair piece : pieces) {
      points +=
          (double) piece.points()
              * IntStream.range(piece.queryStart(), piece.queryEnd()).filter(seen::add).count()
              / (piece.queryEnd() - piece.queryStart());
      weighted += (double) piece.asPassage(criteria).similarity() * (piece.end() - piece.start());
      length += piece.end() - piece.start();
    }
    return new Joined(
        pieces.stream().sorted(Comparator.comparing(Pair::start)).toList(),
        points / pieces.get(0).unit(),
        (float) (weighted / length));
  }
}
