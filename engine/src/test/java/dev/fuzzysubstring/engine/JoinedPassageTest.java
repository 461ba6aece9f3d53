package dev.fuzzysubstring.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.SharedOracle.Pair;
import dev.fuzzysubstring.engine.internal.shared.Points;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.symbols.Clusters;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code min_piece}, on both kernels. */
class JoinedPassageTest {
  private final Random random = new Random(28);
  private int joined;

  /** The best pair of a stretch of the text. */
  private interface Best {
    Pair of(int[] query, int[] text, int from, int to, Criteria criteria);
  }

  @Test
  void joinsSwappedClausesAndCountsARepeatOnce() {
    int[] query = "the tide mill turns; a lantern burns".codePoints().toArray();
    int[] text = "a lantern burns|the tide mill turns|tide mill".codePoints().toArray();
    Criteria criteria = Criteria.lcs().withMinSimilarity(1).withMinShared(30).withMinPiece(9);
    assertEquals(
        Optional.of(new SharedPassage(0, 36, 0, 45, 34, 1)),
        SharedPassage.find(query, text, criteria.withMaxGap(2)));
    assertEquals(Optional.empty(), SharedPassage.find(query, text, criteria.withMaxGap(1)));
  }

  @Test
  void agreesOnAllTinyInputs() {
    for (double t : List.of(0.0, 0.5, 1.0)) {
      for (int gap = 0; gap < 2; gap++) {
        Criteria criteria =
            Criteria.lcs().withMinSimilarity(t).withMinShared(2).withMinPiece(1).withMaxGap(gap);
        Samples.all(2, 4).stream()
            .filter(query -> query.length > 1)
            .forEach(query -> check(query, Samples.all(3, 5), criteria, SharedOracle::best));
      }
    }
    assertTrue(joined > 1000, joined + " had several pieces");
  }

  @Test
  @Tag("vectors")
  void agreesWithBruteForceAcrossLanes() {
    for (int round = 0; round < 120; round++) {
      int letters = new int[] {2, 4, 26, 300}[random.nextInt(4)];
      int[] query = Samples.runs(random, 12 + random.nextInt(50), letters, round % 5 == 0 ? 9 : 1);
      check(
          query,
          List.of(shuffled(query, 60, letters), shuffled(query, 30, letters)),
          criteria(5),
          SharedOracle::best);
    }
    assertTrue(joined > 100, joined + " had several pieces");
  }

  /** Too large for brute force, so each piece is the plain search's best of what is left. */
  @Test
  @Tag("vectors")
  void takingAPieceLeavesTheOthersAsAFreshSearchFindsThem() {
    for (int round = 0; round < 60; round++) {
      int letters = new int[] {3, 12, 26, 300}[random.nextInt(4)];
      int[] query = Samples.runs(random, 80 + random.nextInt(300), letters, 1);
      int[] repeating = shuffled(Arrays.copyOf(query, 20), query.length, letters);
      int[] used = round % 4 == 0 ? repeating : query;
      check(
          used,
          List.of(shuffled(used, round % 10 == 1 ? 9000 : 900, letters)),
          criteria(30),
          JoinedPassageTest::plainBest);
    }
    assertTrue(joined > 100, joined + " had several pieces");
  }

  @ParameterizedTest
  @CsvSource({"refrain, 250", "table, 250", "refrain, 2000000000"})
  void textThatRepeatsItselfTakesLinearWork(String kind, int maxGap) {
    IntFunction<int[]> lines =
        count ->
            IntStream.range(0, count)
                .mapToObj(
                    k ->
                        kind.equals("table")
                            ? "| shares of the harbour company | "
                                + random.nextInt(100_000)
                                + " | "
                                + random.nextInt(1000)
                                + " |"
                            : "and the tide came in again, ")
                .flatMapToInt(String::chars)
                .toArray();
    Metric metric =
        Metrics.of(
            lines.apply(20),
            Criteria.lcs()
                .withMinSimilarity(0.95)
                .withMinShared(80)
                .withMinPiece(24)
                .withMaxGap(maxGap));
    long[] checkpoints = new long[2];
    for (int size = 0; size < 2; size++) {
      int index = size;
      int[] text = lines.apply(size == 0 ? 2000 : 20_000);
      Guard counting =
          new Guard() {
            @Override
            public void checkpoint() {
              checkpoints[index]++;
            }

            @Override
            public void reserve(long bytes) {}

            @Override
            public void release(long bytes) {}
          };
      Found span =
          metric
              .newSearch(Kernels.best(), new Budget(counting))
              .best(SpanSearchTest.symbols(text), 0, text.length, null, null);
      assertTrue(span.pieces().size() >= text.length / metric.longestSpan(0));
    }
    assertTrue(
        checkpoints[0] > 3 && checkpoints[1] < 14 * checkpoints[0], Arrays.toString(checkpoints));
  }

  @Test
  void workThatWouldNotBeLinearIsRefused() {
    int[] query = IntStream.range(1000, 1400).toArray();
    int[] text =
        IntStream.range(20, query.length)
            .flatMap(cut -> IntStream.of(query).limit(query.length + 20 - cut))
            .toArray();
    Criteria criteria = Criteria.lcs().withMinShared(20).withMinPiece(20);
    assertEquals(400, SharedPassage.find(query, text, criteria).orElseThrow().shared());
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () -> SharedPassage.find(query, text, criteria.withGapPenalty(0)))
            .getMessage()
            .contains("[gap_penalty]"));
  }

  private void check(int[] query, List<int[]> texts, Criteria criteria, Best best) {
    List<SpanSearch> searches =
        Samples.kernels().stream()
            .map(kernel -> Metrics.of(query, criteria).newSearch(kernel, Budget.unlimited()))
            .toList();
    Criteria ofPieces =
        Criteria.lcs()
            .withMinSimilarity(criteria.minSimilarity())
            .withGapPenalty(criteria.gapPenalty())
            .withMinShared(criteria.minPiece());
    for (int[] text : texts) {
      List<Pair> pieces = new ArrayList<>();
      Deque<int[]> left = new ArrayDeque<>(List.of(new int[] {0, text.length}));
      for (int[] range; (range = left.poll()) != null; ) {
        Pair piece = best.of(query, text, range[0], range[1], ofPieces);
        if (piece != null) {
          pieces.add(piece);
          left.addAll(
              List.of(new int[] {range[0], piece.start()}, new int[] {piece.end(), range[1]}));
        }
      }
      pieces.sort(
          Comparator.<Pair>comparingLong(piece -> -piece.points()).thenComparing(Pair::end));
      List<JoinedOracle.Joined> expected = JoinedOracle.join(pieces, criteria);
      for (SpanSearch search : searches) {
        List<Found> spans =
            search.joined(SpanSearchTest.symbols(text), 0, text.length, Clusters.NONE);
        assertEquals(
            expected.stream()
                .map(
                    span -> span.pieces().stream().map(piece -> piece.asPassage(criteria)).toList())
                .toList(),
            spans.stream()
                .map(span -> span.pieces().stream().map(SharedPassageTest::asPassage).toList())
                .toList(),
            () -> criteria + Arrays.toString(query) + Arrays.toString(text));
        for (int k = 0; k < spans.size(); k++) {
          assertEquals(expected.get(k).shared(), spans.get(k).part().shared(), 1e-4);
          assertEquals(expected.get(k).similarity(), spans.get(k).ownSimilarity(), 1e-6);
          joined += spans.get(k).pieces().size() > 1 ? 1 : 0;
        }
      }
    }
  }

  private static Pair plainBest(int[] query, int[] text, int from, int to, Criteria criteria) {
    Found found =
        Metrics.of(query, criteria)
            .newSearch(Kernels.best(), Budget.unlimited())
            .best(SpanSearchTest.symbols(text), from, to, null, null);
    return found == null
        ? null
        : new Pair(
            found.part().start(),
            found.part().end(),
            found.start(),
            found.end(),
            found.score(),
            found.part().points(),
            Points.of(criteria, query.length).common());
  }

  private Criteria criteria(int longestPiece) {
    int piece = longestPiece / 5 + random.nextInt(longestPiece);
    return SharedPassageTest.criteria(random, 1)
        .withMinShared(piece + random.nextInt(piece + 1))
        .withMinPiece(piece)
        .withMaxGap(new int[] {0, 3, 20, 250, Integer.MAX_VALUE}[random.nextInt(5)]);
  }

  /** Damaged parts of the query in any order, some twice, between other text. */
  private int[] shuffled(int[] query, int length, int letters) {
    int[] text = Samples.runs(random, length, letters, 1);
    for (int at = 0; at < length; ) {
      int from = random.nextInt(query.length);
      int[] part =
          Samples.mutate(
              random,
              Arrays.copyOfRange(
                  query, from, Math.min(query.length, from + 1 + random.nextInt(query.length / 2))),
              random.nextDouble() / 6);
      SpanSearchTest.plant(part, text, at);
      at += 1 + part.length + random.nextInt(3) * random.nextInt(query.length / 8);
    }
    return text;
  }
}
