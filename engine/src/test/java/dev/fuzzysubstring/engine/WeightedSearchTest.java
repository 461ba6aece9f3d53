package dev.fuzzysubstring.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.costs.PricedQuery;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.kernel.ZeroOneScan;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Costs and transpositions, on both kernels, against brute force under random rules. */
class WeightedSearchTest {
  private final Random random = new Random(18);

  @Test
  void agreesOnAllTinyInputs() {
    for (int round = 0; round < 12; round++) {
      List<EditRule> rules = round == 0 ? List.of() : rules(random, 1 + round % 4, 3);
      Criteria any = Criteria.levenshtein().withMinSimilarity(0);
      Criteria criteria = round % 3 == 0 ? any.withTranspositions() : any;
      Samples.all(2, 3).stream()
          .skip(1)
          .forEach(query -> check(query, Samples.all(3, 4), criteria, rules, Edges.ANY));
    }
  }

  @Test
  @Tag("vectors")
  void agreesAcrossVectorsAndParts() {
    for (int round = 0; round < 500; round++) {
      int letters = new int[] {3, 8, 26, 200}[random.nextInt(4)];
      int[] query = Samples.runs(random, 1 + random.nextInt(round % 10 == 0 ? 50 : 14), letters, 1);
      List<int[]> texts =
          Stream.generate(() -> planted(query, Samples.length(random), letters)).limit(2).toList();
      check(
          query,
          texts,
          criteria(random),
          rules(random, 1 + random.nextInt(letters), letters),
          round % 3 == 0 ? SpanSearchTest.randomEdges(random, 400) : Edges.ANY);
    }
  }

  @Test
  void agreesAcrossTiles() {
    for (int round = 0; round < 40; round++) {
      int[] query = Samples.runs(random, 8, 26, 1);
      int[] text = Samples.runs(random, 2560, 26, 1);
      SpanSearchTest.plant(Samples.mutate(random, query, 0.2), text, 2470 + round);
      check(query, List.of(text), criteria(random), rules(random, 8, 26), Edges.ANY);
    }
  }

  @Test
  void swapsKeepToTheBoundsOfTheSieveAndTheGrams() {
    for (int round = 0; round < 300; round++) {
      int[] query = Samples.runs(random, 10 + random.nextInt(20), 26, 1);
      int[] text = query.clone();
      int swaps = 1 + random.nextInt(2);
      for (int at = 3, left = swaps; left > 0; left--, at += 4) {
        text[at] = query[at + 1];
        text[at + 1] = query[at];
      }
      Metric metric = Metrics.of(query, Criteria.withinEdits(swaps).withTranspositions());
      assertTrue(
          IntStream.rangeClosed(0, query.length - 3)
                  .filter(k -> Arrays.equals(query, k, k + 3, text, k, k + 3))
                  .count()
              >= metric.sharedGrams(3));
      Metric.Bound bound = metric.sieveBound(0);
      assertTrue(
          ZeroOneScan.SCALE * Oracle.lcs(query, text) - bound.density() * text.length
              >= bound.goal());
    }
  }

  private void check(
      int[] query, List<int[]> texts, Criteria criteria, List<EditRule> rules, Edges edges) {
    CostTable table = new CostTable(rules);
    Metric metric = Metrics.of(query, criteria, table);
    // With its bounds at hand, a search scans even the shortest text.
    Optional.ofNullable(metric.priced()).ifPresent(PricedQuery::bounds);
    List<SpanSearch> scanning =
        Samples.kernels().stream()
            .map(kernel -> metric.newSearch(kernel, Budget.unlimited()))
            .toList();
    for (int[] text : texts) {
      Oracle.Scored best = Oracle.best(query, text, criteria, rules, edges);
      List<SpanSearch> searches = new ArrayList<>(scanning);
      searches.add(
          Metrics.of(query, criteria, table).newSearch(Kernels.best(), Budget.unlimited()));
      for (SpanSearch search : searches) {
        search.steps().clear();
        Found found = search.best(SpanSearchTest.symbols(text), 0, text.length, edges, null, null);
        assertEquals(
            best == null
                ? null
                : List.of(best.start(), best.end(), best.score(), best.similarity()),
            found == null
                ? null
                : List.of(found.start(), found.end(), found.score(), found.similarity()),
            () -> criteria + Arrays.toString(query) + Arrays.toString(text));
        if (found != null && metric.priced() != null && text.length <= 300) {
          assertEquals(scanning.contains(search), search.steps().contains(Step.SCANNED));
        }
        assertTrue(
            found == null || found.length() <= metric.longestSpan(found.similarity() - 1e-6));
      }
    }
  }

  static Criteria criteria(Random random) {
    Criteria criteria =
        random.nextBoolean()
            ? Criteria.withinEdits(random.nextInt(40) / 10.0)
            : Criteria.levenshtein()
                .withMinSimilarity(new double[] {0, 0.4, 0.7, 1}[random.nextInt(4)]);
    return random.nextBoolean() ? criteria : criteria.withTranspositions();
  }

  static List<EditRule> rules(Random random, int count, int letters) {
    return Stream.generate(
            () -> {
              List<int[]> members =
                  Stream.generate(
                          () ->
                              Samples.runs(
                                  random,
                                  new int[] {0, 1, 1, 1, 1, 2, 2, 3}[random.nextInt(8)],
                                  letters,
                                  1))
                      .limit(2 + random.nextInt(3))
                      .toList();
              int cost = new int[] {0, 1, 3, 4, 5, 7, 15, 100}[random.nextInt(8)];
              return new EditRule(
                  members,
                  members.stream().anyMatch(member -> member.length == 0)
                      ? cost + 1 - cost / 100
                      : cost);
            })
        .limit(count)
        .toList();
  }

  private int[] planted(int[] query, int length, int letters) {
    int[] text = Samples.runs(random, length, letters, 1);
    SpanSearchTest.plant(Samples.mutate(random, query, 0.25), text, random.nextInt(length));
    return text;
  }
}
