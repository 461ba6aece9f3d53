package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Algorithm;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.Oracle;
import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.search.SubstringQuery;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drawing candidates, on plain Lucene indices with several segments and deletions. */
class CandidatesTest {
  private static final PassageField FIELD = new PassageField("body", 6, Ignore.defaults());

  private final Random random = new Random(8);
  private final ExecutorService threads = Executors.newFixedThreadPool(2);
  private IndexSearcher searcher;

  @AfterEach
  void close() {
    threads.shutdown();
  }

  @Test
  void withEnoughCandidatesTheResultIsTheCompleteOne() throws IOException {
    List<List<String>> documents =
        Stream.generate(
                () ->
                    Stream.generate(
                            () -> TextSamples.prose(random, random.nextInt(4) == 0 ? 1500 : 6))
                        .limit(random.nextInt(4))
                        .toList())
            .limit(60)
            .toList();
    index(documents);
    for (int round = 0; round < 200; round++) {
      FuzzyPattern pattern =
          FuzzyPattern.ofChars(
              "t" + TextSamples.prose(random, 5),
              TextSamples.ignore(random),
              Samples.criteria(random));
      int shelf = round % 4;
      Query filter = shelf == 3 ? null : new TermQuery(new Term("shelf", "" + shelf));
      // Exactly as many as there are.
      int passages =
          IntStream.range(0, 60)
              .filter(
                  id ->
                      id % 7 != 6
                          && (filter == null || id % 3 == shelf)
                          && !documents.get(id).isEmpty())
              .map(id -> passages(documents.get(id)))
              .sum();
      assertEquals(
          hits(filtered(new FuzzySubstringQuery(pattern, FIELD.text()), filter)),
          hits(FIELD.newQuery(pattern, passages, filter, Guard.NONE)));

      Map<Integer, Float> complete = hits(new FuzzySubstringQuery(pattern, FIELD.text()));
      Query few = FIELD.newQuery(pattern, 1 + random.nextInt(10), filter, Guard.NONE);
      for (Map.Entry<Integer, Float> hit : hits(few).entrySet()) {
        assertTrue(hit.getValue() <= complete.get(hit.getKey()));
        assertEquals(hit.getValue(), searcher.explain(few, hit.getKey()).getValue());
      }
    }
  }

  @Test
  void aStretchScoresAsTheBestSpanThatTouchesIt() {
    for (int round = 0; round < 1500; round++) {
      String value =
          round % 2 == 0 ? TextSamples.prose(random, 40) : TextSamples.unicode(random, 40) + "e";
      BytesRef utf8 = new BytesRef(value);
      int from = Utf8.nextBoundary(utf8, random.nextInt(utf8.length));
      int to = Utf8.nextBoundary(utf8, Math.min(utf8.length, from + 1 + random.nextInt(30)));
      CompiledPattern pattern =
          FuzzyPattern.ofChars(
                  "e" + TextSamples.prose(random, 1),
                  TextSamples.ignore(random),
                  Samples.criteria(random))
              .compiled()
              .pattern(0);

      SymbolText text = TextOracle.read(pattern.unit(), value);
      int start = Utf8.decode(new BytesRef(utf8.bytes, 0, from)).length();
      int end = Utf8.decode(new BytesRef(utf8.bytes, 0, to)).length();
      int[] inside =
          IntStream.range(0, text.symbols().length())
              .filter(k -> text.startOffset(k) >= start && text.startOffset(k) < end)
              .toArray();
      Oracle.Scored best =
          inside.length == 0
              ? null
              : Oracle.best(
                  pattern.symbols(),
                  text.symbols().toArray(0, text.symbols().length()),
                  pattern.spec().criteria(),
                  Edges.overlapping(inside[0], inside[inside.length - 1] + 1));

      DocumentMatcher matcher = new DocumentMatcher(Host.uncounted(Guard.NONE));
      Suspects stretches = Suspects.within(List.of(new Stretch(0, from, to)));
      assertEquals(
          best == null ? 0 : best.similarity(),
          matcher.similarity(pattern, List.of(utf8), stretches, 0));
      assertEquals(
          Optional.ofNullable(best)
              .map(
                  span ->
                      value.substring(
                          text.startOffset(span.start()), text.endOffset(span.end() - 1))),
          DocumentMatcher.best(pattern, List.of(utf8), stretches, Guard.NONE).stream()
              .findFirst()
              .map(found -> found.span().text()));
    }
  }

  @Test
  void oneCandidateFindsASpanAtEveryPlaceAroundAnEdge() throws IOException {
    String phrase = "determined by the arbitrators";
    for (String filler : List.of("x", "ж", "語")) {
      for (int before = 1960; before <= 2010; before += 3) {
        index(
            List.of(
                List.of("other"),
                List.of(
                    filler.repeat(before)
                        + phrase
                        + filler.repeat(4000 - before - phrase.length()))));
        assertEquals(
            Map.of(1, 1f), hits(FIELD.newQuery(FuzzyPattern.of(phrase), 1, null, Guard.NONE)));
      }
    }
  }

  @Test
  void passagesAreChosenByTheRarityOfTheirGrams() throws IOException {
    // More documents than a window, and one with more passages than a window has slots for.
    List<List<String>> documents =
        new ArrayList<>(Collections.nCopies(100_000, List.of("the harbour is quiet")));
    documents.set(
        5000, List.of("the harbour ".repeat(10), ".".repeat(60_000_000), "the harbour zymurgy"));
    documents.set(9002, List.of("a harbour zymurgy"));
    documents.set(13, List.of("the harbour zymurgy, deleted"));
    index(documents);
    FuzzyPattern pattern =
        FuzzyPattern.ofChars(
            "the harbour zymurgy", Ignore.defaults(), Criteria.lcs().withMinSimilarity(0));
    assertEquals(Map.of(5000, 1f), hits(FIELD.newQuery(pattern, 1, null, Guard.NONE)));
    assertEquals(Set.of(5000, 9002), hits(FIELD.newQuery(pattern, 2, null, Guard.NONE)).keySet());
    assertEquals(
        Set.of(0, 1, 5000, 9002), hits(FIELD.newQuery(pattern, 4, null, Guard.NONE)).keySet());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"lanxern", "lanern", "lantxern", "lanterm", "xantern", "lant", "lantern oxl"})
  void aShortQueryIsFoundThoughNoGramSurvives(String query) throws IOException {
    List<List<String>> documents =
        new ArrayList<>(Collections.nCopies(300, List.of("by the quay")));
    documents.set(200, List.of("an old lantern oil"));
    index(documents);
    assertEquals(
        Set.of(200), hits(FIELD.newQuery(FuzzyPattern.of(query), 1, null, Guard.NONE)).keySet());
  }

  /** Every other document has a part of the word, and so some of its grams. */
  @ParameterizedTest
  @ValueSource(ints = {5, 6})
  void aDamagedWordIsDrawnWhereverTheDamageIs(int gramSize) throws IOException {
    Set<Ignore> ignore = Ignore.defaults();
    ignore.addAll(gramSize == 5 ? Set.of(Ignore.PUNCTUATION) : Set.of());
    PassageField field = new PassageField("body", gramSize, ignore);
    for (String word : List.of("hamsted", "pemberly", "cumberland")) {
      FuzzyPattern name =
          FuzzyPattern.ofChars(word, Ignore.defaults(), Criteria.levenshtein().withTranspositions())
              .withWholeWords()
              .withCosts(EditCosts.ocr());
      List<String> damaged =
          new ArrayList<>(
              List.of(word.replace("m", "rn"), word.replace("m", "rn").replace('e', 'c')));
      for (int at = 2; at < word.length() - 1; at++) {
        String start = word.substring(0, at);
        damaged.addAll(
            List.of(
                start + "-\n" + word.substring(at),
                start + "x" + word.substring(at + 1),
                start + word.substring(at + 1),
                start + word.charAt(at + 1) + word.charAt(at) + word.substring(at + 2)));
      }
      for (String text : damaged) {
        List<List<String>> documents =
            new ArrayList<>(
                Collections.nCopies(
                    200,
                    List.of(
                        "xq"
                            + word.substring(0, 3)
                            + " by xq"
                            + word.substring(word.length() - 3)
                            + "qx")));
        documents.set(150, List.of("to " + text + " again"));
        index(field, documents);
        for (FuzzyPattern pattern : List.of(name, FuzzyPattern.of(word))) {
          assertEquals(
              hits(new FuzzySubstringQuery(pattern, field.text())).get(150),
              hits(field.newQuery(pattern, 1, null, Guard.NONE)).get(150),
              text);
        }
      }
    }
  }

  /** A guard is called once for each million units of work. */
  @Test
  void underNoParameterIsADrawMuchMoreWorkThanReadingEverything() throws IOException {
    index(
        List.of(
            List.of(
                TextSamples.prose(random, 1)
                    + Stream.generate(() -> TextSamples.prose(random, 20))
                        .limit(10_000)
                        .collect(Collectors.joining(" ")))));
    Criteria lcs = Criteria.lcs();
    for (Criteria criteria :
        List.of(
            lcs,
            lcs.withMinSimilarity(0),
            lcs.withGapPenalty(0),
            lcs.withGapPenalty(0.001),
            lcs.withGapPenalty(0.999),
            lcs.withMinSimilarity(0).withGapPenalty(0.01),
            lcs.withGapPenalty(0).withMaxSpan(100_000),
            lcs.withGapPenalty(0).withMaxSpan(100),
            lcs.withAlgorithm(Algorithm.SPARSE).withMinSimilarity(0.3),
            Criteria.levenshtein().withMinSimilarity(0),
            Criteria.withinEdits(3),
            Criteria.levenshtein().withMinSimilarity(0).withTranspositions())) {
      for (Set<Ignore> ignore : List.of(Ignore.defaults(), EnumSet.allOf(Ignore.class))) {
        FuzzyPattern loose = FuzzyPattern.ofChars("the lantern by the quay № 7", ignore, criteria);
        for (FuzzyPattern pattern : List.of(loose, loose.withWholeWords())) {
          long complete = work(guard -> unfiltered(pattern, guard));
          long drawn = work(guard -> FIELD.newQuery(pattern, 100, null, guard));
          assertTrue(
              drawn <= 3 * complete + 10,
              drawn + " against " + complete + " for " + criteria + ignore);
        }
      }
    }
  }

  /** A query that searches all the text, without grams or the sieve. */
  private static Query unfiltered(FuzzyPattern pattern, Guard guard) {
    TextSource withoutGrams =
        new TextSource() {
          @Override
          public String field() {
            return "body";
          }

          @Override
          public Leaf open(LeafReaderContext leaf, long expectedDocs) throws IOException {
            return FIELD.text().open(leaf, expectedDocs);
          }
        };
    return new SubstringQuery(
        pattern.compiled(),
        SourceAdapter.of(withoutGrams, pattern),
        null,
        searcher -> new Driver(Host.uncounted(guard), Kernels.scalar()));
  }

  private long work(Function<Guard, Query> query) throws IOException {
    AtomicLong checkpoints = new AtomicLong();
    hits(
        query.apply(
            new Guard() {
              @Override
              public void checkpoint() {
                checkpoints.incrementAndGet();
              }
            }));
    return checkpoints.get();
  }

  @Test
  void makingAWeightDrawsNothingAndAStoppedDrawCanGoOn() throws IOException {
    index(Collections.nCopies(90, List.of("the harbour is quiet")));
    AtomicLong checkpoints = new AtomicLong();
    Guard stopsAtFirst =
        new Guard() {
          @Override
          public void checkpoint() {
            if (checkpoints.incrementAndGet() <= 4) {
              throw new CancellationException();
            }
          }
        };
    Query query = FIELD.newQuery(FuzzyPattern.of("the harbour is quiet"), 3, null, stopsAtFirst);
    searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE, 1);
    assertEquals(0, checkpoints.get());
    assertThrows(CancellationException.class, () -> hits(query));
    assertEquals(Set.of(0, 1, 2), hits(query).keySet());
  }

  @Test
  void theGuardCanStopItAndGetsItsMemoryBack() throws IOException {
    index(Collections.nCopies(9000, List.of("the harbour is quiet")));
    AtomicLong held = new AtomicLong();
    AtomicLong most = new AtomicLong();
    Guard cancelled =
        new Guard() {
          @Override
          public void checkpoint() {
            throw new CancellationException();
          }

          @Override
          public void reserve(long bytes) {
            most.accumulateAndGet(held.addAndGet(bytes), Math::max);
          }

          @Override
          public void release(long bytes) {
            held.addAndGet(-bytes);
          }
        };
    assertThrows(
        CancellationException.class,
        () ->
            hits(
                FIELD.newQuery(FuzzyPattern.of("the harbour is quiet"), 100_000, null, cancelled)));
    assertTrue(most.get() > 400_000);
    assertEquals(0, held.get());
  }

  private static Query filtered(Query query, Query filter) {
    return filter == null
        ? query
        : new BooleanQuery.Builder()
            .add(query, BooleanClause.Occur.MUST)
            .add(filter, BooleanClause.Occur.FILTER)
            .build();
  }

  private static int passages(List<String> values) {
    return (int)
        Math.max(1, (values.stream().flatMapToInt(String::codePoints).count() + 1000) / 2000);
  }

  /** Without merges, a document's number is its id. Every seventh is deleted. */
  private void index(List<List<String>> documents) throws IOException {
    index(FIELD, documents);
  }

  private void index(PassageField field, List<List<String>> documents) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    var config =
        new IndexWriterConfig()
            .setMaxBufferedDocs(Math.max(2, documents.size() / 3))
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int id = 0; id < documents.size(); id++) {
        List<Field> fields = new ArrayList<>(field.createFields(documents.get(id)));
        fields.add(new StringField("shelf", "" + id % 3, Field.Store.NO));
        fields.add(new StringField("deleted", "" + (id % 7 == 6), Field.Store.NO));
        writer.addDocument(fields);
      }
      writer.deleteDocuments(new Term("deleted", "true"));
    }
    searcher = new IndexSearcher(DirectoryReader.open(directory), threads);
  }

  private Map<Integer, Float> hits(Query query) throws IOException {
    return Stream.of(searcher.search(query, 1000).scoreDocs)
        .collect(Collectors.toMap(hit -> hit.doc, hit -> hit.score));
  }
}
