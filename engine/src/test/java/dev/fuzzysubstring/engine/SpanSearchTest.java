package dev.fuzzysubstring.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.internal.seaweed.Seaweeds;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The whole pipeline, on both kernels, against brute force over all substrings. */
class SpanSearchTest {
  @Test
  void findsTheSpanOfTheReadme() {
    int[] query = "determined by the arbitrators".codePoints().toArray();
    int[] text = "to be determ ined hy the arbitralors in May".codePoints().toArray();
    assertEquals(
        Optional.of(new Span(6, 36, 54f / 59)),
        new SubstringFinder(query, Criteria.lcs()).find(text));
    assertEquals(
        Optional.of(new Span(6, 36, 26f / 29)),
        new SubstringFinder(query, Criteria.withinEdits(3)).find(text));
    assertEquals(Optional.empty(), new SubstringFinder(query, Criteria.withinEdits(2)).find(text));
    assertEquals(Criteria.withinEdits(0.7), Criteria.withinEdits(0.7f));
  }

  @Test
  @Tag("vectors")
  void choosesTheVectorKernelWhenItsModuleIsThere() {
    assertEquals("vector", Kernels.best().name(), Kernels.reason());
    int bits = Integer.parseInt(Kernels.reason().replaceFirst(".* (\\d+)-bit.*", "$1"));
    assertTrue(bits <= 8 * Integer.getInteger("vector.bytes", 64), Kernels.reason());
  }

  @Test
  void agreesOnAllTinyInputs() {
    Criteria any = Criteria.lcs().withMinSimilarity(0);
    List<Criteria> variants =
        List.of(
            Criteria.lcs(),
            any,
            any.withGapPenalty(0),
            any.withGapPenalty(0).withMaxSpan(3),
            any.withGapPenalty(0.8),
            any.withGapPenalty(0.25).withMaxSpan(4),
            Criteria.withinEdits(1),
            Criteria.withinEdits(9));
    for (Criteria criteria : variants) {
      Samples.all(2, 5).stream()
          .skip(1)
          .forEach(query -> check(query, Samples.all(2, 8), criteria));
      Samples.all(3, 3).stream()
          .skip(1)
          .forEach(query -> check(query, Samples.all(3, 5), criteria));
    }
  }

  @Test
  void agreesOnAllTinyInputsWithAllEdges() {
    Criteria any = Criteria.lcs().withMinSimilarity(0);
    for (Criteria criteria :
        List.of(
            any,
            any.withGapPenalty(0),
            any.withGapPenalty(0.8).withMaxSpan(3),
            Criteria.withinEdits(9))) {
      for (long bits = 0; bits < 1 << 8; bits++) {
        Edges edges =
            edges(
                BitSet.valueOf(new long[] {bits & 15}),
                BitSet.valueOf(new long[] {bits >> 4 << 1}));
        Samples.all(2, 3).stream()
            .skip(1)
            .forEach(query -> check(query, Samples.all(2, 4), criteria, edges));
      }
    }
  }

  @Test
  @Tag("vectors")
  void agreesOnRandomInputs() {
    Random random = new Random(6);
    for (int round = 0; round < 1200; round++) {
      int letters = new int[] {2, 4, 20, 400}[random.nextInt(4)];
      int[] query =
          Samples.runs(random, Samples.length(random), letters, 1 + random.nextInt(2) * 4);
      List<int[]> texts = new ArrayList<>();
      for (int k = 0; k < 3; k++) {
        int[] text = Samples.runs(random, random.nextInt(round % 10 == 0 ? 700 : 200), letters, 2);
        for (int copies = random.nextInt(3); copies > 0; copies--) {
          plant(
              Samples.mutate(random, query, random.nextDouble() / 2),
              text,
              random.nextInt(text.length + 1));
        }
        texts.add(text);
      }
      Criteria criteria = Samples.criteria(random);
      check(query, texts, criteria);
      check(query, texts.subList(0, 1), criteria, randomEdges(random, 700));
    }
  }

  @Test
  void agreesAcrossTileEdges() {
    Random random = new Random(7);
    for (int round = 0; round < 150; round++) {
      int[] query = Samples.runs(random, 3 + random.nextInt(20), 12, 1);
      int[] text =
          Samples.runs(random, Kernel.TILE_COLUMNS * (1 + round % 2) + random.nextInt(100), 14, 1);
      plant(
          Samples.mutate(random, query, 0.2),
          text,
          Kernel.TILE_COLUMNS - random.nextInt(query.length + 2));
      Criteria criteria = Samples.criteria(random);
      // The cap keeps the oracle fast; a few rounds go without.
      boolean capped = !criteria.isLevenshtein() && round % 30 != 0;
      check(
          query,
          List.of(text),
          capped ? criteria.withMaxSpan(5 + random.nextInt(80)) : criteria,
          round % 4 < 2 ? Edges.ANY : randomEdges(random, text.length));
    }
  }

  @Test
  void findsALongQueryThatSpansSeveralTiles() {
    Random random = new Random(8);
    int[] query = Samples.runs(random, 10_000, 20, 1);
    int[] text = Samples.runs(random, 150_000, 20, 1);
    int[] copy = query.clone();
    for (int i = 50; i < copy.length; i += 100) {
      copy[i] = 99;
    }
    plant(copy, text, 77_777);
    for (Kernel kernel : Samples.kernels()) {
      for (Criteria criteria : List.of(Criteria.lcs(), Criteria.levenshtein())) {
        Found found =
            search(query, criteria, kernel).best(symbols(text), 0, text.length, null, null);
        assertEquals(
            List.of(77_777, 87_777, 9900), List.of(found.start(), found.end(), found.score()));
      }
    }
  }

  @Test
  @Tag("vectors")
  void findsASpanTooLongForShortLanes() {
    int[] text = new int[200_000];
    text[1000] = 1;
    text[90_000] = 2;
    text[180_000] = 3;
    Criteria criteria = Criteria.lcs().withGapPenalty(0).withAlgorithm(Algorithm.DENSE);
    assertEquals(
        Optional.of(new Span(1000, 180_001, 1)),
        new SubstringFinder(new int[] {1, 2, 3}, criteria).find(text));
  }

  @Test
  void comparesWithTheThresholdExactly() {
    int[] query = "abc1de2f3g".chars().toArray();
    int[] text = "xx abcXdeYfZg xx".chars().toArray();
    for (Criteria criteria : List.of(Criteria.lcs(), Criteria.levenshtein())) {
      assertTrue(
          new SubstringFinder(query, criteria.withMinSimilarity(0.7000004)).find(text).isPresent());
      assertFalse(
          new SubstringFinder(query, criteria.withMinSimilarity(0.700001)).find(text).isPresent());
    }
  }

  @Test
  void everyMatchSharesTheGramsThatTheBoundPromises() {
    Random random = new Random(9);
    int bounded = 0;
    for (int round = 0; round < 4000; round++) {
      int[] query = Samples.runs(random, 4 + random.nextInt(30), 40, 1);
      int[] text = Samples.mutate(random, query, random.nextDouble() / 4);
      Criteria criteria = Samples.criteria(random);
      int q = 1 + random.nextInt(4);
      long promised = Metrics.of(query, criteria).sharedGrams(q);
      if (promised > 0 && Oracle.best(query, text, criteria) != null) {
        bounded++;
        long shared =
            IntStream.rangeClosed(0, query.length - q)
                .filter(
                    i ->
                        IntStream.rangeClosed(0, text.length - q)
                            .anyMatch(j -> Arrays.equals(query, i, i + q, text, j, j + q)))
                .count();
        assertTrue(shared >= promised, criteria::toString);
      }
    }
    assertTrue(bounded > 500);
  }

  @Test
  void allocatesNothingForAPrunedText() {
    Random random = new Random(10);
    Symbols text = symbols(Samples.runs(random, 6000, 26, 1));
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (Criteria criteria : List.of(Criteria.lcs(), Criteria.levenshtein())) {
      // Vector code allocates until it is compiled; the benchmark measures it after that.
      SpanSearch search = search(Samples.runs(random, 64, 26, 1), criteria, Kernels.scalar());
      assertNull(search.best(text, 0, text.length(), null, null));
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int round = 0; round < 1000; round++) {
        search.best(text, 0, text.length(), null, null);
      }
      assertEquals(0, (threads.getCurrentThreadAllocatedBytes() - before) / 1000);
    }
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void everyAlgorithmReachesCheckpoints(Algorithm algorithm) {
    Random random = new Random(11);
    Grid grid = Grid.of(Samples.runs(random, 5000, 4, 1), Samples.runs(random, 10_000, 4, 1));
    Guard cancelled =
        new Guard() {
          @Override
          public void checkpoint() {
            throw new CancellationException();
          }
        };
    for (Kernel kernel : Samples.kernels()) {
      assertThrows(
          CancellationException.class,
          () -> new Seaweeds(kernel, new Budget(cancelled)).comb(grid, algorithm));
    }
  }

  private static void check(int[] query, List<int[]> texts, Criteria criteria) {
    check(query, texts, criteria, Edges.ANY);
  }

  /** Each place may be a start, and may be an end, by the bits of these. */
  private static Edges edges(BitSet starts, BitSet ends) {
    return new Edges() {
      @Override
      public boolean canStart(int index) {
        return starts.get(index);
      }

      @Override
      public boolean canEnd(int index) {
        return ends.get(index);
      }
    };
  }

  private static void check(int[] query, List<int[]> texts, Criteria criteria, Edges edges) {
    // One search for all texts, to expose stale state.
    List<SpanSearch> searches =
        Samples.kernels().stream().map(kernel -> search(query, criteria, kernel)).toList();
    for (int[] text : texts) {
      Oracle.Scored best = Oracle.best(query, text, criteria, edges);
      var expected =
          best == null ? null : List.of(best.start(), best.end(), best.score(), best.similarity());
      for (SpanSearch search : searches) {
        Found found = search.best(symbols(text), 0, text.length, edges, null, null);
        var actual =
            found == null
                ? null
                : List.of(found.start(), found.end(), found.score(), found.similarity());
        assertEquals(
            expected, actual, () -> criteria + Arrays.toString(query) + Arrays.toString(text));
      }
    }
  }

  private static SpanSearch search(int[] query, Criteria criteria, Kernel kernel) {
    return Metrics.of(query, criteria).newSearch(kernel, Budget.unlimited());
  }

  static Symbols symbols(int[] text) {
    Symbols symbols = new Symbols(Budget.unlimited());
    symbols.set(text);
    return symbols;
  }

  static void plant(int[] copy, int[] text, int at) {
    System.arraycopy(copy, 0, text, at, Math.min(copy.length, text.length - at));
  }

  static Edges randomEdges(Random random, int length) {
    if (random.nextInt(3) == 0) {
      int from = random.nextInt(200);
      return Edges.overlapping(from, from + 1 + random.nextInt(50));
    }
    int spacing = 1 + random.nextInt(random.nextBoolean() ? 6 : 60);
    BitSet places = new BitSet();
    random.ints(length / spacing, 0, length + 1).forEach(places::set);
    return edges(places, places);
  }
}
