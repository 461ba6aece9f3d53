package dev.fuzzysubstring.rescorer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.Samples;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.Tally;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.index.FieldWriter;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.index.GramTerms;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.search.SubstringQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The rescorer and the query on a plain Lucene index, with several segments and deletions. */
class LuceneSearchTest {
  private static final GramFormat FORMAT = new GramFormat(3, Ignore.defaults());
  private static final TextSource STORED = TextSource.storedField("body");
  private static final TextSource INDEXED = new PassageField.Text(new IndexedText("grams", FORMAT));

  private final Random random = new Random(6);
  private final List<List<String>> documents = new ArrayList<>();
  private final ExecutorService threads = Executors.newFixedThreadPool(2);
  private Tally tally = new Tally();
  private IndexSearcher searcher;

  @AfterEach
  void close() throws IOException {
    threads.shutdown();
    searcher.getIndexReader().close();
  }

  @Test
  void queryAgreesWithBruteForce() throws IOException {
    index(120, FORMAT);
    for (int round = 0; round < 150; round++) {
      FuzzyPattern pattern =
          FuzzyPattern.ofChars(
              "t" + TextSamples.prose(random, 3),
              TextSamples.ignore(random),
              Samples.criteria(random));
      List<String> expected = expectedHits(pattern, 2);
      for (TextSource source : List.of(STORED, INDEXED)) {
        Query query = new BoostQuery(new FuzzySubstringQuery(pattern, source), 2);
        assertEquals(expected, describe(searcher.search(query, 1000)));
        assertEquals(expected.size(), searcher.count(query));
        TopDocs best = searcher.search(query, new TopScoreDocCollectorManager(3, 1));
        assertEquals(expected.subList(0, Math.min(3, expected.size())), describe(best));
        for (ScoreDoc hit : best.scoreDocs) {
          assertEquals(hit.score, searcher.explain(query, hit.doc).getValue());
        }
      }
    }
  }

  @Test
  void gramsSkipDocumentsOnlyWhenFoldedAsNow() throws IOException {
    FuzzyPattern pattern =
        FuzzyPattern.ofChars("lantern quay", Ignore.defaults(), Criteria.withinEdits(1));
    Query query = counted(pattern, INDEXED);
    // More documents than one window of the filter.
    index(7000, FORMAT);
    List<String> expected =
        describe(searcher.search(new FuzzySubstringQuery(pattern, STORED), 7000));
    assertFalse(expected.isEmpty());
    assertEquals(expected, describe(searcher.search(query, 7000)));
    assertTrue(takeCounts().read < 1200);

    index(300, new GramFormat(4, Set.of()));
    assertEquals(expectedHits(pattern, 1), describe(searcher.search(query, 300)));
    assertTrue(takeCounts().read > 150);
  }

  @Test
  void aFieldThatIsNotStoredSaysSo() throws IOException {
    index(30, FORMAT);
    FuzzyPattern pattern = FuzzyPattern.of("tide");
    var error =
        assertThrows(
            IllegalArgumentException.class,
            () ->
                searcher.search(
                    new FuzzySubstringQuery(pattern, TextSource.storedField("grams")), 1));
    assertTrue(error.getMessage().contains("[grams] is indexed but not stored"));
    assertEquals(
        0, searcher.count(new FuzzySubstringQuery(pattern, TextSource.storedField("absent"))));
  }

  @Test
  void aProgramsOwnSourceGoesThroughTheSieveEvenIfItsBytesAreBroken() throws IOException {
    index(30, FORMAT);
    byte[] bytes = ("x".repeat(9000) + " tide mill ??").getBytes(UTF_8);
    bytes[4000] = (byte) 0xE4;
    bytes[bytes.length - 1] = (byte) 0xF0;
    TextSource source =
        new TextSource() {
          @Override
          public String field() {
            return "body";
          }

          @Override
          public Leaf open(LeafReaderContext leaf, long expectedDocs) {
            return doc -> List.of(new BytesRef(bytes));
          }
        };
    Bench bench = new Bench(5);
    FuzzyPattern pattern =
        FuzzyPattern.anyOf(List.of("tide mall", "harbour"), Ignore.defaults(), Criteria.lcs());
    assertEquals(5, bench.searcher.count(bench.query(pattern, SourceAdapter.of(source, pattern))));
    assertEquals(5, bench.count("sieved"));
    assertEquals(5, bench.searcher.count(new FuzzySubstringQuery(pattern, source)));
  }

  @Test
  void cheaperClausesRunFirst() throws IOException {
    index(100, FORMAT);
    searcher.count(
        new BooleanQuery.Builder()
            .add(counted(FuzzyPattern.of("tide"), STORED), Occur.MUST)
            .add(new TermQuery(new Term("id", "1")), Occur.FILTER)
            .build());
    assertEquals(1, takeCounts().read);
  }

  @Test
  void topHitsRaiseTheThreshold() throws IOException {
    index(600, FORMAT);
    Query query =
        counted(
            FuzzyPattern.ofChars(
                "lantern quay", Ignore.defaults(), Criteria.lcs().withMinSimilarity(0)),
            STORED);
    searcher.search(query, new TopScoreDocCollectorManager(1, Integer.MAX_VALUE));
    long exhaustive = takeCounts().combed;
    searcher.search(query, new TopScoreDocCollectorManager(1, 1));
    long combed = takeCounts().combed;
    assertTrue(combed < exhaustive / 4, combed + " of " + exhaustive);
  }

  @Test
  void rescorerScoresTheWindowAndExplainsEveryHit() throws IOException {
    index(60, FORMAT);
    Query firstStage = new TermQuery(new Term("grams", "ide"));
    TopDocs first = searcher.search(firstStage, 25);
    List<String> before = describe(first);
    FuzzyPattern pattern = FuzzyPattern.of("tide mill");
    var rescorer =
        new FuzzySubstringRescorer(pattern, STORED, Scoring.combined(Scoring.Mode.TOTAL, 0.5f, 3));
    ScoreDoc[] rescored = rescorer.rescoreWindow(searcher, first, 15).scoreDocs;

    assertEquals(before, describe(first));
    assertEquals(first.scoreDocs.length, rescored.length);
    assertTrue(
        IntStream.range(1, rescored.length)
            .allMatch(k -> rescored[k - 1].score >= rescored[k].score));
    for (int rank = 0; rank < rescored.length; rank++) {
      ScoreDoc hit = first.scoreDocs[rank];
      float score =
          Stream.of(rescored).filter(other -> other.doc == hit.doc).findFirst().orElseThrow().score;
      assertEquals(
          0.5f * hit.score + (rank < 15 ? 3 * TextOracle.similarity(pattern, values(hit.doc)) : 0),
          score);
      Explanation source = searcher.explain(firstStage, hit.doc);
      assertEquals(
          score,
          (rank < 15
                  ? rescorer.explain(searcher, source, hit.doc)
                  : rescorer.explainPastWindow(source))
              .getValue());
    }
    assertEquals(4, rescorer.rescore(searcher, first, 4).scoreDocs.length);
  }

  private Query counted(FuzzyPattern pattern, TextSource source) {
    return new SubstringQuery(
        pattern.compiled(),
        SourceAdapter.of(source, pattern),
        null,
        unused -> new Driver(new Host(Guard.NONE, tally, bytes -> {}, () -> {})));
  }

  private record Counts(long read, long combed) {}

  private Counts takeCounts() {
    Map<?, ?> counts = (Map<?, ?>) tally.report().get("documents");
    tally = new Tally();
    return new Counts(
        (long) counts.get("seen") - (long) counts.get("pruned_by_grams"),
        (long) counts.get("compared"));
  }

  private void index(int count, GramFormat format) throws IOException {
    documents.clear();
    Directory directory = new ByteBuffersDirectory();
    var config =
        new IndexWriterConfig(new GramTerms("grams", format).indexAnalyzer())
            .setMaxBufferedDocs(count / 3)
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int id = 0; id < count; id++) {
        List<String> values =
            Stream.generate(() -> TextSamples.prose(random, 8)).limit(random.nextInt(4)).toList();
        documents.add(values);
        Document document = new Document();
        document.add(new StringField("id", Integer.toString(id), Field.Store.YES));
        FieldWriter.Values grams = new FieldWriter("grams", format).newDocument();
        for (String value : values) {
          document.add(new StoredField("body", value));
          grams.add(value).forEach(document::add);
        }
        if (!values.isEmpty()) {
          document.add(grams);
        }
        writer.addDocument(document);
      }
      for (int id = 0; id < count; id += 7) {
        writer.deleteDocuments(new Term("id", Integer.toString(id)));
      }
    }
    searcher =
        new IndexSearcher(DirectoryReader.open(directory), threads) {
          @Override
          protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
            return leaves.stream()
                .map(leaf -> super.slices(List.of(leaf))[0])
                .toArray(LeafSlice[]::new);
          }
        };
  }

  /** Without merges, a document's number is its id. */
  private List<String> values(int doc) {
    return documents.get(doc);
  }

  private List<String> expectedHits(FuzzyPattern pattern, float boost) {
    return IntStream.range(0, documents.size())
        .filter(doc -> doc % 7 != 0)
        .mapToObj(doc -> new ScoreDoc(doc, boost * TextOracle.similarity(pattern, values(doc))))
        .filter(hit -> hit.score > 0)
        .sorted(Comparator.comparing(hit -> -hit.score))
        .map(hit -> hit.doc + "=" + hit.score)
        .toList();
  }

  private static List<String> describe(TopDocs hits) {
    return Stream.of(hits.scoreDocs).map(hit -> hit.doc + "=" + hit.score).toList();
  }
}
