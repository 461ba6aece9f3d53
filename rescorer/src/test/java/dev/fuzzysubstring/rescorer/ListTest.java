package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A list finds what its entries find one by one, whichever of the filters each goes through. */
class ListTest {
  private final Random random = new Random(33);

  @Test
  void spansAgreeWithBruteForce() {
    int matches = 0;
    int seeded = 0;
    for (int round = 0; round < 150; round++) {
      String letters = List.of("abcdefghijkl", "абвгдежзиклм", "中国人民大会堂日本語文字").get(round % 3);
      List<String> names = Stream.generate(() -> name(letters)).limit(12).toList();
      List<String> values =
          Stream.generate(() -> text(names, letters, 8)).limit(1 + round % 2).toList();
      Options options = options(names);
      FuzzyPattern list = options.apply(names);
      int limit = 1 + random.nextInt(3);
      SortedMap<Integer, List<Match>> expected = new TreeMap<>();
      for (int entry = 0; entry < names.size(); entry++) {
        List<Match> own =
            TextOracle.search(options.apply(names.get(entry)), values, limit).matches();
        if (!own.isEmpty()) {
          expected.put(entry, own);
        }
      }
      assertEquals(expected, list.findByQuery(values, limit), options + " " + names + values);
      matches += expected.size();
      seeded += names.size() - list.compiled().loose(Guard.NONE).anywhere().length;
    }
    assertTrue(
        matches > 300 && seeded > 500 && seeded < 1700,
        matches + " matches, " + seeded + " seeded");
  }

  @Test
  void longValuesAndLooseEntriesScoreAsTheBestOfTheEntries() throws IOException {
    long sieved = 0;
    for (int round = 0; round < 40; round++) {
      String letters = round % 2 == 0 ? "abcdefghijklmnopqrst" : "абвгдежзиклмнопрстуф";
      List<String> names = Stream.generate(() -> name(letters)).limit(8).toList();
      List<List<String>> documents =
          Stream.generate(
                  () ->
                      Stream.generate(() -> text(names, letters, random.nextInt(120)))
                          .limit(random.nextInt(12))
                          .toList())
              .limit(20)
              .toList();
      Options options = options(names);
      FuzzyPattern list = options.apply(names);
      List<FuzzyPattern> alone = names.stream().map(options::apply).toList();
      Bench bench = new Bench(documents.size());
      ScoredDocs scored =
          bench.verify(list, doc -> documents.get(doc).stream().map(BytesRef::new).toList());
      for (List<String> values : documents) {
        SortedMap<Integer, List<Match>> found = list.findByQuery(values, 4);
        float best = 0;
        for (int entry = 0; entry < names.size(); entry++) {
          List<Match> own = alone.get(entry).find(values, 4);
          assertEquals(own, found.getOrDefault(entry, List.of()), options + " " + names.get(entry));
          best = own.isEmpty() ? best : Math.max(best, own.get(0).similarity());
        }
        scored.nextDoc();
        assertEquals(best, scored.similarity());
        assertEquals(
            best, list.find(values, 1).stream().map(Match::similarity).findFirst().orElse(0f));
      }
      sieved += bench.count("sieved");
    }
    assertTrue(sieved > 100, sieved + " documents were sieved");
  }

  /** Checkpoints come with work, so their number stands for the time. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSpansOfAPageOfAllEntriesTakeLinearWork(boolean markup) {
    assertTrue(work(4000, markup) <= 12 * work(400, markup));
  }

  @Test
  void refusesWhatAClauseRefuses() {
    assertEquals(
        "entry [1] of [queries]: [query] must not be empty, but is after [ignore]",
        assertThrows(
                IllegalArgumentException.class,
                () -> FuzzyPattern.anyOf(List.of("mill", " "), Ignore.defaults(), Criteria.lcs()))
            .getMessage());
    assertThrows(
        IllegalArgumentException.class,
        () ->
            FuzzyPattern.anyOf(
                List.of("mill"), Ignore.defaults(), Criteria.lcs().withMinShared(2)));
  }

  private long work(int entries, boolean markup) {
    List<String> names =
        Stream.generate(() -> word("abcdefghijklmnopqrstuvwxyz", 14)).limit(entries).toList();
    Sought list =
        FuzzyPattern.anyOf(
                names, markup ? Set.of(Ignore.MARKUP) : Set.of(), Criteria.withinEdits(1))
            .compiled();
    AtomicLong checkpoints = new AtomicLong();
    Guard counter =
        new Guard() {
          @Override
          public void checkpoint() {
            checkpoints.incrementAndGet();
          }
        };
    AtomicLong found = new AtomicLong();
    List<BytesRef> page = List.of(new BytesRef(String.join(" ".repeat(300), names)));
    DocumentMatcher.once(counter)
        .find(list, page, 2, false, (spans, entry) -> found.incrementAndGet());
    assertEquals(entries, found.get());
    return checkpoints.get();
  }

  private record Options(
      Set<Ignore> ignore,
      Criteria criteria,
      boolean wholeWords,
      boolean ocr,
      List<String> exclude) {
    FuzzyPattern apply(String name) {
      return refine(FuzzyPattern.ofChars(name, ignore, criteria));
    }

    FuzzyPattern apply(List<String> names) {
      return refine(FuzzyPattern.anyOf(names, ignore, criteria));
    }

    private FuzzyPattern refine(FuzzyPattern plain) {
      FuzzyPattern priced = ocr ? plain.withCosts(EditCosts.ocr()) : plain;
      return wholeWords ? priced.withWholeWords().withExclude(exclude) : priced;
    }
  }

  private Options options(List<String> names) {
    Criteria criteria =
        List.of(
                Criteria.withinEdits(1),
                Criteria.withinEdits(1).withTranspositions(),
                Criteria.levenshtein().withMinSimilarity(0.85),
                Criteria.levenshtein(),
                Criteria.lcs().withMinSimilarity(0.9),
                Criteria.lcs())
            .get(random.nextInt(6));
    return new Options(
        random.nextInt(4) == 0 ? Set.of(Ignore.MARKUP, Ignore.CASE) : Ignore.defaults(),
        criteria,
        random.nextBoolean(),
        criteria.isLevenshtein() && random.nextBoolean(),
        names.subList(0, random.nextInt(3)));
  }

  private String name(String letters) {
    return word(letters, 3 + random.nextInt(4)) + " " + word(letters, 2 + random.nextInt(5));
  }

  private String text(List<String> names, String letters, int words) {
    return Stream.generate(
            () -> {
              int[] name = names.get(random.nextInt(names.size())).codePoints().toArray();
              int[] damaged = Samples.mutate(random, name, 0.07);
              return random.nextInt(words < 10 ? 2 : 30) == 0
                  ? new String(damaged, 0, damaged.length)
                  : word(letters, 1 + random.nextInt(6));
            })
        .limit(words)
        .collect(Collectors.joining(random.nextInt(4) == 0 ? " <b>" : " "));
  }

  private String word(String letters, int length) {
    return random
        .ints(length, 0, letters.length())
        .mapToObj(k -> letters.substring(k, k + 1))
        .collect(Collectors.joining());
  }
}
