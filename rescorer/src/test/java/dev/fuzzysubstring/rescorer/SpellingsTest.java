package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

/** Going through spans: trimming, {@code exclude}, the penalty and spellings, by brute force. */
class SpellingsTest {
  private static final Analyzer WORDS = new StandardAnalyzer(CharArraySet.EMPTY_SET);

  private final Random random = new Random(26);

  @Test
  void agreeOnAllTinyInputs() {
    int dropped = 0;
    for (Criteria criteria :
        List.of(Criteria.withinEdits(1), Criteria.lcs().withMinSimilarity(0.5))) {
      for (String query : List.of("ab", "a b", "bab")) {
        FuzzyPattern plain = FuzzyPattern.ofChars(query, Set.of(), criteria).withWholeWords();
        FuzzyPattern picky = plain.withExclude(List.of("ab", "b."));
        for (int[] choice : Samples.all(4, 5)) {
          List<String> values =
              List.of(
                  IntStream.of(choice)
                      .mapToObj(k -> "ab .".substring(k, k + 1))
                      .collect(Collectors.joining()));
          assertEquals(TextOracle.find(plain, values, 9), plain.find(values, 9), query + values);
          assertEquals(TextOracle.find(picky, values, 2), picky.find(values, 2), query + values);
          dropped += picky.find(values, 9).size() < plain.find(values, 9).size() ? 1 : 0;
        }
      }
    }
    assertTrue(dropped > 1000);
  }

  /**
   * The text is long enough for the sieve, and has runs of overlapping spans that cross its chunks.
   */
  @Test
  void stretchesGiveWhatTheWholeDocumentGives() throws IOException {
    long sieved = 0;
    for (int round = 0; round < 20; round++) {
      FuzzyPattern pattern =
          FuzzyPattern.ofChars(
                  "ab ab a",
                  Ignore.defaults(),
                  round % 2 == 0 ? Criteria.withinEdits(2) : Criteria.lcs().withMinSimilarity(0.8))
              .withWholeWords()
              .withExclude(Stream.generate(() -> words(2 + random.nextInt(2))).limit(30).toList());
      List<List<BytesRef>> documents =
          Stream.generate(
                  () ->
                      List.of(
                          new BytesRef(
                              Stream.generate(
                                      () ->
                                          "é ".repeat(random.nextInt(900))
                                              + words(
                                                  random.nextInt(random.nextInt(9) == 0 ? 900 : 7)))
                                  .limit(3)
                                  .collect(Collectors.joining(" ")))))
              .limit(12)
              .toList();
      Bench bench = new Bench(documents.size());
      ScoredDocs scores = bench.verify(pattern, documents::get);
      var spellings =
          bench.driver.keys(
              pattern.compiled(),
              bench.field(1, documents::get),
              bench.searcher.getIndexReader().leaves().get(0),
              false);
      for (int doc = 0; doc < documents.size(); doc++) {
        List<Match> all = pattern.find(List.of(documents.get(doc).get(0).utf8ToString()), 9999);
        scores.nextDoc();
        assertEquals(all.isEmpty() ? 0 : all.get(0).similarity(), scores.similarity());
        assertEquals(
            all.stream()
                .map(span -> span.text().strip().replace('é', 'e').replaceAll(" +", " "))
                .collect(Collectors.toSet()),
            spellings.apply(doc));
      }
      sieved += bench.count("sieved");
    }
    assertTrue(sieved > 250, sieved + " were sieved");
  }

  @Test
  void aChainOfOverlapsIsFollowedFromFarOutsideAStretch() {
    FuzzyPattern pattern =
        FuzzyPattern.ofChars("a b a", Set.of(), Criteria.withinEdits(0))
            .withWholeWords()
            .withExclude(List.of("c"));
    for (int before = 200; before < 204; before++) {
      String value = "a b ".repeat(before) + "a b a";
      int start = value.length() - 5;
      // The last span is taken only if an even number come before it.
      assertEquals(
          before % 2 == 0,
          DocumentMatcher.best(
                  pattern.compiled(),
                  List.of(new BytesRef(value)),
                  Suspects.within(List.of(new Stretch(0, start + 2, start + 3))),
                  Guard.NONE)
              .stream()
              .findAny()
              .isPresent());
    }
  }

  @Test
  void spansAreOrderedAndDroppedByTheDocumentedPenalty() throws IOException {
    Map<String, Integer> counts =
        Map.of(
            "landing", 300, "lancing", 12, "lansinq", 3, "lansing", 20, "lanslng", 1, "losing", 90,
            "robert", 200, "roberts", 60);
    List<String> words = counts.keySet().stream().sorted().toList();
    int reordered = 0;
    try (IndexReader reader = index(counts)) {
      for (int round = 0; round < 400; round++) {
        String query = round % 3 == 0 ? "robert lansing" : "lansing";
        double weight = (1 + random.nextInt(10)) / 10.0;
        FuzzyPattern plain =
            FuzzyPattern.ofChars(query, Ignore.defaults(), Criteria.levenshtein()).withWholeWords();
        List<String> values =
            Stream.generate(
                    () ->
                        random
                            .ints(random.nextInt(6), 0, words.size())
                            .mapToObj(words::get)
                            .collect(Collectors.joining(" ")))
                .limit(2)
                .toList();
        ToDoubleFunction<Match> score =
            span ->
                span.similarity() - penalty(query, span.text(), weight, counts, reader.numDocs());
        List<Match> all = TextOracle.find(plain, values, 99);
        int limit = 1 + random.nextInt(3);
        List<Match> expected =
            all.stream()
                .filter(span -> score.applyAsDouble(span) >= 0.7f)
                .sorted(Comparator.comparingDouble(score).reversed())
                .limit(limit)
                .toList();
        FuzzyPattern penalised = plain.withCommonWordPenalty(weight, "body", WORDS, reader);
        assertEquals(expected, penalised.find(values, limit), query + values + weight);
        assertEquals(
            expected.isEmpty() ? 0 : score.applyAsDouble(expected.get(0)),
            Matchers.similarity(
                DocumentMatcher.once(Guard.NONE),
                penalised,
                values.stream().map(BytesRef::new).toList()),
            1e-6);
        reordered += expected.equals(all.stream().limit(limit).toList()) ? 0 : 1;
      }
    }
    assertTrue(reordered > 100, reordered + " differed");
  }

  @Test
  void aFrequentNameKeepsItsDamageAndASmallIndexComesToNoHarm() throws IOException {
    for (Map<String, Integer> counts :
        List.of(Map.of("lansing", 3000, "lanxinq", 250), Map.of("lanxinq", 3, "other", 9))) {
      try (IndexReader reader = index(counts)) {
        FuzzyPattern name =
            FuzzyPattern.ofChars("Lansing", Ignore.defaults(), Criteria.withinEdits(2))
                .withWholeWords();
        assertEquals(
            1,
            name.withCommonWordPenalty(1, "body", WORDS, reader)
                .find(List.of("Mr Lanxinq"), 1)
                .size());
      }
    }
  }

  private static float penalty(
      String query, String span, double weight, Map<String, Integer> counts, int documents) {
    List<String> asked = List.of(query.split(" ", -1));
    List<String> found = List.of(span.strip().split(" ", -1));
    OptionalInt a =
        found.stream().filter(word -> !asked.contains(word)).mapToInt(counts::get).min();
    OptionalInt b =
        asked.stream().filter(word -> !found.contains(word)).mapToInt(counts::get).min();
    return a.isEmpty() || b.isEmpty()
        ? 0
        : (float)
            (weight
                * Math.min(
                    2.5,
                    Math.max(
                        0,
                        Math.log(
                            a.getAsInt()
                                / (1 + b.getAsInt() / 10.0 + 30_000.0 / (10_000 + documents)))))
                / query.length());
  }

  private static IndexReader index(Map<String, Integer> counts) throws IOException {
    try (IndexWriter writer =
        new IndexWriter(
            new ByteBuffersDirectory(), new IndexWriterConfig(WORDS).setMaxBufferedDocs(100))) {
      for (Map.Entry<String, Integer> word : counts.entrySet()) {
        writer.addDocuments(
            Collections.nCopies(
                word.getValue(), List.of(new TextField("body", word.getKey(), Field.Store.NO))));
      }
      return DirectoryReader.open(writer);
    }
  }

  private String words(int count) {
    return random
        .ints(count, 0, 5)
        .mapToObj(List.of("ab", "ab", "a", "b", "ba")::get)
        .collect(Collectors.joining(" "));
  }
}
