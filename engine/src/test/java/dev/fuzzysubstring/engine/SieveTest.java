package dev.fuzzysubstring.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.sieve.Codes;
import dev.fuzzysubstring.engine.sieve.Sieve;
import dev.fuzzysubstring.engine.sieve.SieveTarget;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The sieve raises an alarm wherever brute force ends a match, and hardly anywhere else. */
class SieveTest {
  private final Sieve sieve = new Sieve();
  private int checked;
  private int offset;

  @AfterEach
  void somethingWasCompared() {
    assertTrue(checked > 0);
  }

  @Test
  void missesNothingOnAllTinyInputs() {
    for (Criteria criteria :
        List.of(
            Criteria.lcs(),
            Criteria.lcs().withMinSimilarity(0.9).withGapPenalty(0.8),
            Criteria.withinEdits(1))) {
      Samples.all(2, 4).stream()
          .skip(1)
          .forEach(query -> Samples.all(3, 5).forEach(text -> check(query, text, criteria)));
    }
  }

  @Test
  @Tag("vectors")
  void missesNothingAcrossWordsTilesAndStrips() {
    Random random = new Random(12);
    for (int round = 0; round < 300; round++) {
      int letters = new int[] {4, 20, 60}[random.nextInt(3)];
      int[] query = Samples.runs(random, 1 + Samples.length(random) / 2, letters, 1);
      int[] text = Samples.runs(random, random.nextInt(round % 8 == 0 ? 6000 : 1500), letters, 1);
      for (int copies = text.length / 200; copies > 0; copies--) {
        int[] copy = Samples.mutate(random, query, random.nextDouble() / 3);
        System.arraycopy(copy, 0, text, random.nextInt(text.length - copy.length), copy.length);
      }
      check(query, text, Samples.criteria(random));
    }
  }

  @Test
  @Tag("vectors")
  void isQuietWhereNothingIsNear() {
    Random random = new Random(13);
    int[] query = Samples.runs(random, 50, 20, 1);
    int[] text = Samples.runs(random, Sieve.CAPACITY, 20, 1);
    System.arraycopy(query, 0, text, 70_000, query.length);
    for (Criteria criteria : List.of(Criteria.lcs(), Criteria.levenshtein())) {
      assertTrue(scan(query, text, criteria));
      assertEquals(
          List.of(false, true, false),
          List.of(hasAlarm(0, 70_000), hasAlarm(70_049, 70_050), hasAlarm(70_200, text.length)));
    }
  }

  @Test
  void theWeightedScanMissesNothingOnAllTinyInputs() {
    Random random = new Random(14);
    for (int round = 0; round < 6; round++) {
      List<EditRule> rules = WeightedSearchTest.rules(random, round, 3);
      Criteria criteria = WeightedSearchTest.criteria(random);
      IntPredicate wordParts = round % 2 == 0 ? symbol -> false : symbol -> symbol % 3 != 0;
      Samples.all(2, 3).stream()
          .skip(1)
          .forEach(
              query ->
                  Samples.all(3, 4)
                      .forEach(text -> check(query, text, criteria, rules, wordParts)));
    }
  }

  @Test
  @Tag("vectors")
  void theWeightedScanMissesNothingAcrossWordsAndStrips() {
    Random random = new Random(15);
    for (int round = 0; round < 120; round++) {
      int letters = new int[] {4, 20, 60}[random.nextInt(3)];
      int[] query = Samples.runs(random, 1 + random.nextInt(round % 3 == 0 ? 10 : 12), letters, 1);
      int[] text =
          Samples.runs(random, 30 + random.nextInt(round % 30 == 0 ? 9000 : 600), letters, 1);
      for (int copies = text.length / 30; copies > 0; copies--) {
        SpanSearchTest.plant(Samples.mutate(random, query, 0.2), text, random.nextInt(text.length));
      }
      check(
          query,
          text,
          WeightedSearchTest.criteria(random),
          WeightedSearchTest.rules(
              random, round % 3 == 0 ? 0 : 1 + random.nextInt(letters), letters),
          round % 2 == 0 ? symbol -> false : symbol -> symbol % 3 != 0);
    }
  }

  @Test
  @Tag("vectors")
  void theWeightedScanIsQuietInsideWords() {
    int[] query = "lansing".chars().toArray();
    int[] text =
        ("splansingx ".repeat(2000) + "lansinq" + " splansingx".repeat(2000)).chars().toArray();
    Criteria criteria = Criteria.withinEdits(1);
    assertTrue(
        scan(
            SieveTarget.weighted(query, criteria, Metrics.of(query, criteria), Character::isLetter),
            text));
    assertTrue(hasAlarm(22_006, 22_007));
    // Only where a tile ends is the edge of a word taken on trust.
    assertTrue(IntStream.range(0, text.length).filter(k -> hasAlarm(k, k + 1)).count() < 4000 / 8);
  }

  private void check(
      int[] query, int[] text, Criteria criteria, List<EditRule> rules, IntPredicate wordParts) {
    assertTrue(
        scan(
            SieveTarget.weighted(
                query, criteria, Metrics.of(query, criteria, new CostTable(rules)), wordParts),
            text));
    IntPredicate isEdge =
        at ->
            at == 0
                || at == text.length
                || !wordParts.test(text[at - 1])
                || !wordParts.test(text[at]);
    WeightedOracle.forEachMatch(
        query,
        text,
        criteria,
        rules,
        span -> {
          if (isEdge.test(span.start())
              && isEdge.test(span.end())
              && !hasAlarm(span.end() - 1, span.end())) {
            fail(span + " " + criteria + Arrays.toString(query) + Arrays.toString(text));
          }
        });
  }

  private void check(int[] query, int[] text, Criteria criteria) {
    if (scan(query, text, criteria)) {
      // The cap keeps the oracle quick.
      Criteria capped =
          criteria.isLevenshtein()
              ? criteria
              : criteria.withMaxSpan(Math.max(1, Math.min(criteria.maxSpan(), 200)));
      Oracle.forEachMatch(
          query,
          text,
          capped,
          span -> {
            if (!hasAlarm(span.end() - 1, span.end())) {
              fail(span + " " + criteria + Arrays.toString(query) + Arrays.toString(text));
            }
          });
    }
  }

  private boolean scan(int[] query, int[] text, Criteria criteria) {
    return scan(SieveTarget.of(query, Metrics.of(query, criteria)), text);
  }

  private boolean scan(SieveTarget target, int[] text) {
    if (target == null) {
      return false;
    }
    byte[] codes = new byte[text.length + Codes.PADDING];
    IntStream.range(0, text.length).forEach(k -> codes[k] = target.classOf(text[k]));
    sieve.clear();
    sieve.startText(target);
    offset = sieve.columns();
    sieve.add(codes, text.length);
    sieve.scan(target, 0, Budget.unlimited());
    return true;
  }

  private boolean hasAlarm(int from, int to) {
    checked++;
    return sieve.firstAlarm(offset + from, offset + to) < offset + to;
  }
}
