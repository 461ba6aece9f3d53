package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

/** Groups against every combination of the entries' spans. A symbol is one character here. */
class NearTest {
  private static final Comparator<List<Match>> BEST_FIRST =
      Comparator.<List<Match>>comparingDouble(group -> -score(group))
          .thenComparingInt(group -> group.get(0).valueIndex())
          .thenComparingInt(group -> group.stream().mapToInt(Match::endOffset).min().orElseThrow());

  private final Random random = new Random(35);

  @Test
  void agreesOnAllTinyInputs() {
    int groups = 0;
    for (List<String> entries :
        List.of(List.of("a", "b"), List.of("ab", "ba"), List.of("ab", "ab", "b"))) {
      for (int[] choice : Samples.all(3, 6)) {
        String value =
            IntStream.of(choice)
                .mapToObj(k -> "abc".substring(k, k + 1))
                .collect(Collectors.joining());
        for (int near = 0; near < 3; near++) {
          groups +=
              check(
                  entries,
                  Criteria.lcs().withMinSimilarity(0.6),
                  same -> same,
                  near,
                  List.of(value),
                  9);
        }
      }
    }
    assertTrue(groups > 3000, groups + " groups");
  }

  @Test
  void agreesOnRandomWordsUnderEveryMetric() {
    int groups = 0;
    for (int round = 0; round < 600; round++) {
      List<String> entries =
          Stream.generate(() -> word("abc", 3)).limit(round % 50 == 0 ? 8 : 2 + round % 3).toList();
      List<String> values =
          Stream.generate(() -> text(entries, "abc", random.nextInt(11), 2)).limit(2).toList();
      Criteria criteria =
          List.of(
                  Criteria.lcs(),
                  Criteria.withinEdits(entries.size() == 8 ? 0 : 1),
                  Criteria.name())
              .get(entries.size() == 8 ? 1 : random.nextInt(3));
      UnaryOperator<FuzzyPattern> options =
          random.nextBoolean()
              ? same -> same
              : plain -> plain.withWholeWords().withExclude(List.of("abc", "aa"));
      groups +=
          check(entries, criteria, options, random.nextInt(40), values, 1 + random.nextInt(4));
    }
    assertTrue(groups > 300, groups + " groups");
  }

  @Test
  void theSieveAndItsStretchesChangeNoScoreOrSpelling() throws IOException {
    long sieved = 0;
    int hits = 0;
    for (int round = 0; round < 24; round++) {
      String letters = round % 2 == 0 ? "abcdefghijklmnopqrst" : "абвгдежзиклмнопрстуф";
      List<String> entries = Stream.generate(() -> word(letters, 8)).limit(2 + round % 3).toList();
      FuzzyPattern pattern =
          FuzzyPattern.anyOf(
                  entries,
                  round % 4 == 3 ? Set.of(Ignore.MARKUP) : Ignore.defaults(),
                  Criteria.withinEdits(1))
              .withWholeWords()
              .withNear(List.of(100, 1500, Integer.MAX_VALUE).get(random.nextInt(3)));
      List<List<String>> documents =
          Stream.generate(
                  () ->
                      Stream.generate(() -> text(entries, letters, random.nextInt(1500), 200))
                          .limit(random.nextInt(3))
                          .toList())
              .limit(20)
              .toList();
      List<List<BytesRef>> bytes =
          documents.stream().map(values -> values.stream().map(BytesRef::new).toList()).toList();
      Bench bench = new Bench(documents.size());
      ScoredDocs scores = bench.verify(pattern, bytes::get);
      var spellings =
          bench.driver.keys(
              pattern.compiled(),
              bench.field(1, bytes::get),
              bench.searcher.getIndexReader().leaves().get(0),
              false);
      for (int doc = 0; doc < documents.size(); doc++) {
        List<Match> all = pattern.find(documents.get(doc), 999);
        scores.nextDoc();
        assertEquals(
            all.isEmpty() ? 0 : score(all.subList(0, entries.size())), scores.similarity());
        assertEquals(
            all.stream().map(span -> span.text().strip()).collect(Collectors.toSet()),
            spellings.apply(doc));
        hits += all.isEmpty() ? 0 : 1;
      }
      sieved += bench.count("sieved");
    }
    assertTrue(sieved > 400 && hits > 80 && hits < 400, sieved + " sieved, " + hits + " hits");
  }

  /** Checkpoints come with work, so their number stands for the time. */
  @Test
  void aTextThatRepeatsTheEntriesTakesLinearWork() {
    // Seven of the eight always fit, which is the most that can be tried in vain.
    FuzzyPattern pattern =
        FuzzyPattern.anyOf(Collections.nCopies(8, "ab"), Set.of(), Criteria.withinEdits(0))
            .withNear(18);
    assertTrue(work(pattern, 3000) <= 12 * work(pattern, 300));
  }

  @Test
  void needsTwoToEightEntries() {
    for (int entries : new int[] {0, 1, 9}) {
      FuzzyPattern list =
          FuzzyPattern.anyOf(Collections.nCopies(entries, "a"), Set.of(), Criteria.lcs());
      assertThrows(IllegalArgumentException.class, () -> list.withNear(5));
    }
    assertThrows(IllegalArgumentException.class, () -> FuzzyPattern.of("a").withNear(5));
  }

  private static long work(FuzzyPattern pattern, int repeats) {
    AtomicLong checkpoints = new AtomicLong();
    Guard counter =
        new Guard() {
          @Override
          public void checkpoint() {
            checkpoints.incrementAndGet();
          }
        };
    List<BytesRef> text = List.of(new BytesRef("ab ".repeat(repeats)));
    assertEquals(0, Matchers.similarity(DocumentMatcher.once(counter), pattern, text));
    return checkpoints.get();
  }

  /** Returns the number of groups. */
  private static int check(
      List<String> entries,
      Criteria criteria,
      UnaryOperator<FuzzyPattern> options,
      int near,
      List<String> values,
      int limit) {
    List<List<Match>> left = List.of(List.of());
    for (String entry : entries) {
      FuzzyPattern alone = options.apply(FuzzyPattern.ofChars(entry, Set.of(), criteria));
      List<Match> spans =
          criteria.isName() ? alone.find(values, 999) : TextOracle.find(alone, values, 999);
      left =
          left.stream()
              .flatMap(
                  group ->
                      spans.stream()
                          .filter(span -> group.stream().allMatch(other -> fit(span, other, near)))
                          .map(span -> Stream.concat(group.stream(), Stream.of(span)).toList()))
              .toList();
    }
    FuzzyPattern pattern =
        options.apply(FuzzyPattern.anyOf(entries, Set.of(), criteria).withNear(near));
    String what = entries + " " + criteria + " within " + near + " in " + values;
    assertEquals(
        left.stream().map(NearTest::score).reduce(0f, Math::max),
        Matchers.similarity(
            DocumentMatcher.once(Guard.NONE), pattern, values.stream().map(BytesRef::new).toList()),
        what);
    List<Match> found = pattern.find(values, limit);
    left = new ArrayList<>(left);
    for (int from = 0; from < found.size(); from += entries.size()) {
      List<Match> group = found.subList(from, from + entries.size());
      assertTrue(left.contains(group), what);
      assertEquals(0, BEST_FIRST.compare(group, Collections.min(left, BEST_FIRST)), what);
      left.removeIf(
          other ->
              other.stream().anyMatch(span -> group.stream().anyMatch(own -> overlap(span, own))));
    }
    int groups = found.size() / entries.size();
    assertTrue(groups == limit || (groups < limit && left.isEmpty()), what);
    return groups;
  }

  private static boolean fit(Match one, Match other, int near) {
    int gap =
        Math.max(one.startOffset() - other.endOffset(), other.startOffset() - one.endOffset());
    return one.valueIndex() == other.valueIndex() && gap >= 0 && gap <= near;
  }

  private static boolean overlap(Match one, Match other) {
    return one.valueIndex() == other.valueIndex() && !fit(one, other, Integer.MAX_VALUE);
  }

  private static float score(List<Match> group) {
    return group.stream().map(Match::similarity).reduce(1f, Math::min);
  }

  /** One word in so many is an entry, perhaps damaged. */
  private String text(List<String> entries, String letters, int words, int rarity) {
    return Stream.generate(
            () -> {
              int[] entry = entries.get(random.nextInt(entries.size())).codePoints().toArray();
              int[] damaged = Samples.mutate(random, entry, 0.06);
              return random.nextInt(rarity) == 0 || entries.size() == 8
                  ? new String(damaged, 0, damaged.length)
                  : word(letters, 1 + random.nextInt(4));
            })
        .limit(words)
        .collect(Collectors.joining(" "));
  }

  private String word(String letters, int length) {
    return random
        .ints(length, 0, letters.length())
        .mapToObj(k -> letters.substring(k, k + 1))
        .collect(Collectors.joining());
  }
}
