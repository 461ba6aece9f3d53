package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clauses that share a driver score as they do alone, and read each document once. */
class DriverTest {
  private static final int DOCUMENTS = 9000;
  private static final List<String> NAMES =
      List.of("templeton", "lansing", "pershing", "harbour", "tide mill", "arbitrators");

  private final Random random = new Random(25);
  private final List<List<BytesRef>> documents =
      Stream.generate(this::document).limit(DOCUMENTS).toList();
  private final List<FuzzyPattern> patterns =
      IntStream.range(0, 12).mapToObj(DriverTest::pattern).toList();

  @Test
  void anyQueryOfClausesScoresAsOneOfTheirOwnResults() throws IOException {
    Bench bench = new Bench(DOCUMENTS, doc -> doc % 11 == 3, Guard.NONE);
    List<FieldText> fields =
        List.of(
            bench.field(1, documents::get),
            bench.field(FieldText.STORED_READ_COST, documents::get));
    List<Query> results = patterns.stream().map(this::results).toList();
    int hits = 0;
    for (int round = 0; round < 30; round++) {
      Query ours =
          tree(new Random(round), 2, k -> bench.query(patterns.get(k), fields.get(k % 5 / 4)));
      Query expected = tree(new Random(round), 2, results::get);
      TopDocs all = bench.searcher.search(expected, DOCUMENTS);
      hits += all.scoreDocs.length;
      assertSameScores(all, bench.searcher.search(ours, DOCUMENTS), all.scoreDocs.length);
      assertSameScores(
          all,
          bench.searcher.search(ours, new TopScoreDocCollectorManager(3, 1)),
          Math.min(3, all.scoreDocs.length));
      assertEquals(all.scoreDocs.length, bench.searcher.count(ours));
    }
    assertTrue(hits > 20_000 && bench.count("sieved") > 20_000, hits + " hits");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 100})
  void aDisjunctionReadsEachDocumentOnce(int step) throws IOException {
    for (boolean counts : List.of(false, true)) {
      Bench bench = new Bench(DOCUMENTS, doc -> doc % 11 == 3, Guard.NONE);
      FieldText field = bench.field(FieldText.STORED_READ_COST, documents::get);
      BooleanQuery.Builder any = new BooleanQuery.Builder().setMinimumNumberShouldMatch(1);
      patterns.forEach(pattern -> any.add(bench.query(pattern, field), Occur.SHOULD));
      Query query = step == 1 ? any.build() : any.add(every(step), Occur.FILTER).build();
      assertTrue(
          (counts
                  ? bench.searcher.count(query)
                  : bench.searcher.search(query, DOCUMENTS).scoreDocs.length)
              > 0);
      // Lucene 10 asks about all documents, unless it counts them under a sparse filter.
      int asked =
          (counts && step == 100) || Version.LATEST.major < 10 ? DOCUMENTS / step : DOCUMENTS;
      assertTrue(bench.count("read") <= asked, bench.count("read") + " were read");
      assertEquals(1, bench.opened.get());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aLargeDocumentIsFoldedOnceForAllClauses(int step) throws IOException {
    AtomicLong reserved = new AtomicLong();
    Guard meter =
        new Guard() {
          @Override
          public void reserve(long bytes) {
            reserved.addAndGet(bytes);
          }
        };
    Bench bench = new Bench(2, doc -> false, meter);
    FieldText field =
        bench.field(1, doc -> doc == 0 ? List.of(new BytesRef("1".repeat(1 << 20))) : List.of());
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    Collections.nCopies(30, "name")
        .forEach(
            name ->
                any.add(
                    bench.query(
                        FuzzyPattern.ofChars(
                            name + random.nextInt(),
                            Set.of(Ignore.MARKUP),
                            Criteria.lcs().withMinShared(8)),
                        field),
                    Occur.SHOULD));
    bench.searcher.search((step == 1 ? any : any.add(every(step), Occur.FILTER)).build(), 2);
    assertTrue(
        reserved.get() > 1 << 20 && reserved.get() < 8 << 20, reserved + " bytes were reserved");
  }

  @Test
  void keysThatAreAskedForLateDoNotStopADisjunctionFromSharingItsReads() throws IOException {
    Bench bench = new Bench(DOCUMENTS);
    FieldText field = bench.field(FieldText.STORED_READ_COST, documents::get);
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    patterns.forEach(pattern -> any.add(bench.query(pattern, field), Occur.SHOULD));
    LeafReaderContext leaf = bench.searcher.getIndexReader().leaves().get(0);
    var keys = bench.driver.keys(patterns.get(0).compiled(), field, leaf, false);
    BulkScorer scorer =
        bench.searcher.createWeight(any.build(), ScoreMode.COMPLETE, 1).bulkScorer(leaf);
    scorer.score(
        new LeafCollector() {
          private boolean asked;

          @Override
          public void setScorer(Scorable scores) {}

          @Override
          public void collect(int doc) throws IOException {
            if (!asked) {
              asked = keys.apply(doc) != null;
            }
          }
        },
        null,
        0,
        DocIdSetIterator.NO_MORE_DOCS);
    assertTrue(bench.count("read") < 1.5 * DOCUMENTS, bench.count("read") + " were read");
  }

  @Test
  void aDocumentThatCannotBeReadFailsOnlyASearchThatAsksAboutIt() throws IOException {
    for (boolean deleted : List.of(true, false)) {
      Bench bench = new Bench(500, doc -> deleted && doc == 77, Guard.NONE);
      FieldText field =
          bench.field(1, doc -> List.of(new BytesRef("a tide mill ".repeat(doc == 77 ? -1 : 9))));
      Query query = bench.query(FuzzyPattern.of("tide mill"), field);
      if (deleted) {
        assertEquals(499, bench.searcher.count(query));
        assertTrue(bench.count("sieved") > 400);
      } else {
        assertThrows(IllegalArgumentException.class, () -> bench.searcher.count(query));
      }
    }
  }

  @Test
  void aConjunctionScoresItsSecondClauseOnlyWhereTheFirstMatches() throws IOException {
    Bench bench = new Bench(DOCUMENTS);
    FieldText field = bench.field(1, documents::get);
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    for (int k = 0; k < 4; k += 2) {
      all.add(
          new DisjunctionMaxQuery(
              List.of(bench.query(patterns.get(k), field), bench.query(patterns.get(k + 1), field)),
              0),
          Occur.MUST);
    }
    bench.searcher.search(all.build(), DOCUMENTS);
    assertTrue(bench.count("seen") < 2.5 * DOCUMENTS, bench.count("seen") + " were scored");
  }

  @Test
  void littleIsReadAheadWhenFewDocumentsAreAskedFor() throws IOException {
    Bench bench = new Bench(100_000);
    ScoredDocs all =
        bench.verify(
            FuzzyPattern.of("tide mill"), doc -> List.of(new BytesRef("old road ".repeat(200))));
    for (int doc = 0; doc < 100_000; doc += 1000) {
      all.advance(doc);
      assertEquals(0, all.similarity());
    }
    assertTrue(bench.count("read") <= 300, bench.count("read") + " documents were read for 100");
  }

  @Test
  void whatIsKeptIsReportedAndStopsGrowingWithClausesAndFields() throws IOException {
    List<BytesRef> large =
        List.of(new BytesRef(new byte[3 << 20], 0, 0), new BytesRef("x".repeat(1 << 20)));
    Bench bench = new Bench(2);
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    FieldText shared = bench.field(1, doc -> documents.get(1));
    int usualLimit = IndexSearcher.getMaxClauseCount();
    IndexSearcher.setMaxClauseCount(6000);
    try {
      for (int k = 0; k < 6000; k++) {
        FieldText field = k < 60 ? bench.field(1, doc -> large) : shared;
        any.add(bench.query(FuzzyPattern.of("name " + k), field), Occur.SHOULD);
      }
      bench.searcher.search(any.build(), 2);
    } finally {
      IndexSearcher.setMaxClauseCount(usualLimit);
    }
    // 32 MB for the fields and 32 for the clauses, and one more of each.
    assertTrue(bench.kept.get() > 64 << 20 && bench.kept.get() < 74 << 20, bench.kept + " bytes");
  }

  @Test
  void slowReadingOfSmallDocumentsReachesACheckpoint() throws IOException {
    Guard impatient =
        new Guard() {
          @Override
          public void checkpoint() {
            throw new CancellationException();
          }
        };
    AtomicInteger read = new AtomicInteger();
    ScoredDocs all =
        new Bench(50, doc -> false, impatient)
            .verify(
                patterns.get(0),
                doc -> {
                  read.incrementAndGet();
                  LockSupport.parkNanos(2_000_000);
                  return List.of();
                });
    all.nextDoc();
    assertThrows(CancellationException.class, all::similarity);
    assertTrue(read.get() < 50);
  }

  @Test
  void pruningByScoreLosesNoHitThatRoundsUp() throws IOException {
    Bench bench = new Bench(3000);
    List<String> texts = List.of("tempxeton", "templetonian");
    // The first scores 2 of the least floats and the last rounds up to 3, at a similarity below 1.
    FuzzyPattern pattern = FuzzyPattern.of("templetonians");
    Query query =
        new BoostQuery(
            bench.query(
                pattern, bench.field(1, doc -> List.of(new BytesRef(texts.get(doc / 2999))))),
            3 * Float.MIN_VALUE);
    assertEquals(
        2999, bench.searcher.search(query, new TopScoreDocCollectorManager(1, 1)).scoreDocs[0].doc);
  }

  private static void assertSameScores(TopDocs all, TopDocs actual, int count) {
    Map<Integer, Float> scores =
        Stream.of(all.scoreDocs).collect(Collectors.toMap(hit -> hit.doc, hit -> hit.score));
    assertEquals(count, actual.scoreDocs.length);
    for (int rank = 0; rank < count; rank++) {
      assertEquals(all.scoreDocs[rank].score, actual.scoreDocs[rank].score, 1e-5);
      assertEquals(scores.get(actual.scoreDocs[rank].doc), actual.scoreDocs[rank].score, 1e-5);
    }
  }

  private Query tree(Random shape, int depth, IntFunction<Query> clauses) {
    int kind = depth == 0 ? shape.nextInt(6) : 6 + shape.nextInt(4);
    if (kind < 6) {
      return kind == 0
          ? every(1 + shape.nextInt(6))
          : clauses.apply(shape.nextInt(patterns.size()));
    }
    List<Query> parts =
        Stream.generate(() -> tree(shape, shape.nextInt(depth), clauses))
            .limit(2 + shape.nextInt(3))
            .toList();
    BooleanQuery.Builder bool = new BooleanQuery.Builder();
    parts.forEach(
        part ->
            bool.add(
                part,
                kind == 7 || shape.nextBoolean()
                    ? Occur.SHOULD
                    : List.of(Occur.values()).get(shape.nextInt(4))));
    return kind == 6 ? new DisjunctionMaxQuery(parts, 0) : bool.build();
  }

  /** What each document scores alone, which other tests hold to brute force. */
  private Query results(FuzzyPattern pattern) {
    DocumentMatcher alone = new DocumentMatcher(Host.uncounted(Guard.NONE));
    List<Query> bySimilarity = new ArrayList<>();
    IntStream.range(0, DOCUMENTS)
        .boxed()
        .collect(
            Collectors.groupingBy(doc -> Matchers.similarity(alone, pattern, documents.get(doc))))
        .forEach(
            (similarity, docs) -> {
              if (similarity > 0) {
                bySimilarity.add(new BoostQuery(IntPoint.newSetQuery("n", docs), similarity));
              }
            });
    return new DisjunctionMaxQuery(bySimilarity, 0);
  }

  private static Query every(int step) {
    return IntPoint.newSetQuery(
        "n", IntStream.range(0, DOCUMENTS).filter(doc -> doc % step == 0).toArray());
  }

  private static FuzzyPattern pattern(int number) {
    String name = NAMES.get(number % NAMES.size());
    FuzzyPattern edits = FuzzyPattern.ofChars(name, Set.of(Ignore.CASE), Criteria.levenshtein());
    return number < NAMES.size()
        ? FuzzyPattern.of(name)
        : number % 2 == 0 ? edits : edits.withCosts(EditCosts.ocr());
  }

  private List<BytesRef> document() {
    return Stream.generate(
            () -> {
              int[] name =
                  Samples.mutate(
                      random, NAMES.get(random.nextInt(NAMES.size())).chars().toArray(), 0.1);
              return new BytesRef(
                  "1234 ".repeat(random.nextInt(30))
                      + (random.nextInt(3) == 0 ? new String(name, 0, name.length) : ""));
            })
        .limit(random.nextInt(100) == 0 ? 12 : random.nextInt(3))
        .toList();
  }
}
