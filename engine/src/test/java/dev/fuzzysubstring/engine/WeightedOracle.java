package dev.fuzzysubstring.engine;

import dev.fuzzysubstring.engine.costs.EditRule;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The cheapest edits from the query to every span, with every pair that the query can use listed.
 */
public final class WeightedOracle {
  private static final int FAR = 1_000_000;

  private WeightedOracle() {}

  static void forEachMatch(
      int[] query,
      int[] text,
      Criteria criteria,
      List<EditRule> rules,
      Consumer<Oracle.Scored> action) {
    List<Integer> rows = boxed(query);
    List<Integer> columns = boxed(text);
    Map<List<Integer>, Map<List<Integer>, Integer>> pairs = pairsFor(rows, rules);
    int m = query.length;
    // By the rows and columns at which an edit ends, and how many of each it takes.
    int[][][] prices = new int[m + 1][text.length + 1][16];
    for (int i = 0; i <= m; i++) {
      for (int j = 0; j <= text.length; j++) {
        for (int shape = 1; shape < 16; shape++) {
          prices[i][j][shape] =
              shape / 4 > i || shape % 4 > j
                  ? FAR
                  : price(
                      rows.subList(i - shape / 4, i),
                      columns.subList(j - shape % 4, j),
                      pairs,
                      criteria);
        }
      }
    }
    for (int start = 0; start < text.length; start++) {
      int[][] cost = new int[text.length - start + 1][];
      // Once three columns in a row are at m edits, all that follow are.
      for (int n = 0, hopeless = 0; n < cost.length && hopeless < 3; n++) {
        cost[n] = new int[m + 1];
        for (int i = n == 0 ? 1 : 0; i <= m; i++) {
          cost[n][i] = FAR;
          for (int shape = 1; shape < 16; shape++) {
            if (shape / 4 <= i && shape % 4 <= n) {
              cost[n][i] =
                  Math.min(
                      cost[n][i], cost[n - shape % 4][i - shape / 4] + prices[i][start + n][shape]);
            }
          }
        }
        hopeless = IntStream.of(cost[n]).allMatch(cell -> cell >= 10 * m) ? hopeless + 1 : 0;
        int score = 10 * m - cost[n][m];
        if (n > 0
            && score > 0
            && cost[n][m] / 10.0 <= criteria.maxCost()
            && score * 100_000L >= Math.round(criteria.minSimilarity() * 1_000_000) * m) {
          action.accept(new Oracle.Scored(start, start + n, score, score, 10L * m));
        }
      }
    }
  }

  /** The cheapest edits from one whole sequence to another, in tenths. */
  public static int edits(int[] query, int[] text, Criteria criteria, List<EditRule> rules) {
    List<Integer> rows = boxed(query);
    List<Integer> columns = boxed(text);
    Map<List<Integer>, Map<List<Integer>, Integer>> pairs = pairsFor(rows, rules);
    int[][] cost = new int[query.length + 1][text.length + 1];
    for (int i = 0; i <= query.length; i++) {
      for (int j = i == 0 ? 1 : 0; j <= text.length; j++) {
        cost[i][j] = FAR;
        for (int shape = 1; shape < 16; shape++) {
          int row = i - shape / 4;
          int column = j - shape % 4;
          if (row >= 0 && column >= 0) {
            int price = price(rows.subList(row, i), columns.subList(column, j), pairs, criteria);
            cost[i][j] = Math.min(cost[i][j], cost[row][column] + price);
          }
        }
      }
    }
    return cost[query.length][text.length];
  }

  private static Map<List<Integer>, Map<List<Integer>, Integer>> pairsFor(
      List<Integer> rows, List<EditRule> rules) {
    Map<List<Integer>, Map<List<Integer>, Integer>> pairs = new HashMap<>();
    for (EditRule rule : rules) {
      Map<List<Integer>, Integer> members = new HashMap<>();
      for (int[] member : rule.members()) {
        members.put(boxed(member), rule.cost());
      }
      for (List<Integer> one : members.keySet()) {
        if (Collections.indexOfSubList(rows, one) >= 0) {
          pairs.computeIfAbsent(one, unused -> new HashMap<>()).putAll(members);
        }
      }
    }
    return pairs;
  }

  private static int price(
      List<Integer> from,
      List<Integer> to,
      Map<List<Integer>, Map<List<Integer>, Integer>> pairs,
      Criteria criteria) {
    int priced =
        from.equals(to)
            ? 0
            : pairs
                .getOrDefault(from, Map.of())
                .getOrDefault(to, from.size() <= 1 && to.size() <= 1 ? 10 : FAR);
    boolean swapped = from.size() == 2 && to.equals(List.of(from.get(1), from.get(0)));
    return swapped && criteria.hasTranspositions() ? Math.min(priced, 10) : priced;
  }

  private static List<Integer> boxed(int[] symbols) {
    return Arrays.stream(symbols).boxed().toList();
  }
}
