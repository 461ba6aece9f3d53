package dev.fuzzysubstring.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.internal.shared.BestPair;
import dev.fuzzysubstring.engine.internal.shared.Points;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code min_shared}, on both kernels. */
class SharedPassageTest {
  private final Random random = new Random(20);

  @Test
  void findsASentenceOfAParagraph() {
    Criteria criteria = Criteria.lcs().withMinShared(10);
    int[] query = "xx the tide mill turns yy".codePoints().toArray();
    assertEquals(
        Optional.of(new SharedPassage(3, 22, 1, 21, 14.5f, 36f / 39)),
        SharedPassage.find(query, "(the tide rnill turns)".codePoints().toArray(), criteria));
    assertEquals(
        Optional.empty(), SharedPassage.find(query, "the tide".codePoints().toArray(), criteria));
    assertThrows(
        IllegalArgumentException.class,
        () -> SharedPassage.find(query, query, criteria.withMinShared(26)));
  }

  @Test
  void agreesOnAllTinyInputs() {
    for (double t : List.of(0.0, 0.5, 0.7, 1.0)) {
      for (double g : List.of(0.0, 0.5)) {
        Criteria criteria = Criteria.lcs().withMinSimilarity(t).withGapPenalty(g).withMinShared(1);
        Samples.all(2, 4).stream()
            .skip(1)
            .forEach(query -> check(query, Samples.all(3, 5), criteria));
      }
    }
  }

  @Test
  @Tag("vectors")
  void agreesAcrossLanesAndWindows() {
    for (int round = 0; round < 400; round++) {
      int letters = new int[] {2, 4, 26, 300}[random.nextInt(4)];
      int[] query = Samples.runs(random, 1 + random.nextInt(70), letters, round % 5 == 0 ? 9 : 1);
      check(
          query,
          List.of(planted(query, 1 + random.nextInt(70), letters), planted(query, 40, letters)),
          criteria(random, query.length));
    }
  }

  /**
   * Too large for brute force, so against the scalar exact stage on the whole grid, which the
   * others check.
   */
  @Test
  void theScanAndTheBlocksLoseNothing() {
    int matches = 0;
    for (int round = 0; round < 250; round++) {
      int letters = new int[] {4, 12, 26, 300}[random.nextInt(4)];
      int[] query = Samples.runs(random, 60 + random.nextInt(300), letters, 1);
      int[] text =
          planted(query, random.nextBoolean() ? 300 : 4100 + random.nextInt(5000), letters);
      Criteria any = criteria(random, 1);
      Points points = Points.of(any, query.length);
      Symbols symbols = SpanSearchTest.symbols(text);
      BestPair.Corner end =
          new BestPair(new Alphabet(query), points, Kernels.scalar(), Budget.unlimited())
              .end(0, query.length, symbols, 0, text.length, 1, Long.MAX_VALUE);
      int shared = (int) (end.points() / points.common());
      for (Kernel kernel : Samples.kernels()) {
        Found found =
            Metrics.of(query, any.withMinShared(shared))
                .newSearch(kernel, Budget.unlimited())
                .best(symbols, 0, text.length, null, null);
        assertEquals(
            end,
            new BestPair.Corner(found.part().end(), found.end(), found.part().points()),
            any.toString());
      }
      matches += shared > 20 ? 1 : 0;
    }
    assertTrue(matches > 100, matches + " were long");
  }

  /** At 0.875, a match gains 2 points; the others gain 2,222, and far more. */
  @ParameterizedTest
  @CsvSource({
    "0.875, 16382, 16",
    "0.875, 16383, 32",
    "0.875, 16400, 32",
    "0.4445, 13, 16",
    "0.4445, 14, 32",
    "0.123457, 1000, 32",
    "0.123457, 1300, 64"
  })
  @Tag("vectors")
  void takesTheNarrowestLanesThatAreExact(double t, int length, int bits) {
    int[] query = Samples.runs(random, length, 26, 1);
    Points points = Points.of(Criteria.lcs().withMinSimilarity(t), length);
    BestPair pairs =
        new BestPair(new Alphabet(query), points, Kernels.vector(), Budget.unlimited());
    assertEquals(
        new BestPair.Corner(length, length, length * points.common()),
        pairs.end(0, length, SpanSearchTest.symbols(query), 0, length, 1, Long.MAX_VALUE));
    assertEquals(bits, pairs.bits());
  }

  @Test
  @Tag("vectors")
  void theScanRulesOutUnrelatedText() {
    int[] query = Samples.runs(random, 300, 26, 1);
    SpanSearch search =
        Metrics.of(query, Criteria.lcs().withMinShared(40))
            .newSearch(Kernels.best(), Budget.unlimited());
    assertNull(
        search.best(
            SpanSearchTest.symbols(Samples.runs(random, 50_000, 26, 1)), 0, 50_000, null, null));
    assertEquals(Set.of(Step.SCANNED), search.steps());
  }

  private void check(int[] query, List<int[]> texts, Criteria criteria) {
    List<SpanSearch> searches =
        Samples.kernels().stream()
            .map(kernel -> Metrics.of(query, criteria).newSearch(kernel, Budget.unlimited()))
            .toList();
    for (int[] text : texts) {
      SharedOracle.Pair best = SharedOracle.best(query, text, 0, text.length, criteria);
      for (SpanSearch search : searches) {
        Found found = search.best(SpanSearchTest.symbols(text), 0, text.length, null, null);
        assertEquals(
            best == null ? null : best.asPassage(criteria),
            found == null ? null : asPassage(found),
            () -> criteria + Arrays.toString(query) + Arrays.toString(text));
      }
    }
  }

  static SharedPassage asPassage(Found found) {
    return new SharedPassage(
        found.part().start(),
        found.part().end(),
        found.start(),
        found.end(),
        found.part().shared(),
        found.ownSimilarity());
  }

  static Criteria criteria(Random random, int longest) {
    return Criteria.lcs()
        .withMinSimilarity(
            new double[] {0, 0.3, 0.55, 0.7, 0.7, 0.95, 1, random.nextDouble()}[random.nextInt(8)])
        .withGapPenalty(
            new double[] {0, 0.1, 0.5, 0.5, 0.999, 0.999 * random.nextDouble()}[random.nextInt(6)])
        .withMinShared(1 + random.nextInt(1 + longest / 3));
  }

  /** With a damaged part of the query, which in a long text lies across the edge of a block. */
  private int[] planted(int[] query, int length, int letters) {
    int[] text = Samples.runs(random, length, letters, 1);
    int from = random.nextInt(1 + query.length / 2);
    int[] part = Arrays.copyOfRange(query, from, from + 1 + random.nextInt(query.length - from));
    SpanSearchTest.plant(
        Samples.mutate(random, part, random.nextDouble() / 4),
        text,
        length > 4096 ? 4096 - random.nextInt(part.length) : random.nextInt(length));
    return text;
  }
}
