package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.SemiLocalLcs;
import dev.fuzzysubstring.engine.Span;
import dev.fuzzysubstring.engine.SubstringFinder;
import dev.fuzzysubstring.rescorer.EditCosts;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.FuzzySubstringQuery;
import dev.fuzzysubstring.rescorer.FuzzySubstringRescorer;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.Location;
import dev.fuzzysubstring.rescorer.Match;
import dev.fuzzysubstring.rescorer.PassageField;
import dev.fuzzysubstring.rescorer.Quote;
import dev.fuzzysubstring.rescorer.Scoring;
import dev.fuzzysubstring.rescorer.TextSource;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

/** The public API from another project, with the examples in docs/java.md. */
class LibraryTest {
  @Test
  void quote() {
    Optional<Quote> found =
        Quote.find("determined by the arbitrators", "to be determ ined hy the arbitralors in May");

    assertEquals(
        Optional.of(new Quote(6, 36, "determ ined hy the arbitralors", 54f / 59, 3)), found);
  }

  @Test
  void quoteWithOtherRules() {
    FuzzyPattern pattern =
        FuzzyPattern.ofChars(
                "café wall", Set.of(Ignore.MARKUP, Ignore.CASE), Criteria.withinEdits(1))
            .withWholeWords();
    Optional<Quote> found = Quote.find(pattern, "<p>Caf&eacute; <b>walls</b></p>");

    assertEquals(Optional.of(new Quote(3, 23, "Caf&eacute; <b>walls", 8f / 9, 1)), found);
  }

  @Test
  void nameAndSharedPassage() {
    FuzzyPattern name =
        FuzzyPattern.ofChars("Smith", Ignore.defaults(), Criteria.withinEdits(1))
            .withCosts(EditCosts.ocr())
            .withWholeWords();
    Optional<Quote> found = Quote.find(name, "they smite Mr. Srnith");
    Optional<Quote.Shared> shared =
        Quote.findShared("Fog! The old harbour wall.", "See the old harbour wall", 15);

    assertEquals("Srnith", found.orElseThrow().text());
    assertEquals(
        Optional.of(new Quote.Shared(new Quote(3, 24, " the old harbour wall", 1, 0), 4, 25, 21)),
        shared);
  }

  @Test
  void list() {
    FuzzyPattern names =
        FuzzyPattern.anyOf(
                List.of("TEMPLETON, Ada", "LANSING, Robert"), Ignore.defaults(), Criteria.name())
            .withCosts(EditCosts.ocr());
    SortedMap<Integer, List<Match>> byEntry =
        names.findByQuery(List.of("said Robert Lansinq today"), 1);

    assertEquals(Map.of(1, List.of(new Match(0, 5, 19, "Robert Lansinq", 0.954286f))), byEntry);
  }

  @Test
  void nearAndBoxes() {
    String alto =
        "<String CONTENT='Hughes' HPOS='9' VPOS='5' WIDTH='60' HEIGHT='12'/><String"
            + " CONTENT='Root'/>";
    FuzzyPattern both =
        FuzzyPattern.anyOf(List.of("Hughes", "Root"), Set.of(Ignore.MARKUP), Criteria.lcs())
            .withNear(60);
    List<Location> found = both.locate(List.of(alto), 1);

    assertEquals(List.of("Hughes", "Root"), found.stream().map(Location::plainText).toList());
    assertEquals(
        List.of(new Location.Box(9, 5, 60, 12, 0, null, null, null)), found.get(0).boxes());
  }

  @Test
  void passages() throws IOException {
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
      PassageField body = new PassageField("body", 5, Ignore.defaults());
      writer.addDocument(body.createFields(List.of("to be determ ined hy the arbitralors in May")));
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(writer));
      FuzzyPattern pattern = FuzzyPattern.of("determined by the arbitrators");
      TopDocs best = searcher.search(body.newQuery(pattern, 1000, null, Guard.NONE), 10);

      assertEquals(54f / 59, best.scoreDocs[0].score);
    }
  }

  @Test
  void engine() {
    int[] query = "lantern".codePoints().toArray();
    int[] text = "old lantrn oil".codePoints().toArray();
    Optional<Span> span = new SubstringFinder(query, Criteria.lcs()).find(text);
    int common = SemiLocalLcs.of(query, text).stringSubstring(4, 10);

    assertEquals(Optional.of(new Span(4, 10, 12f / 13)), span);
    assertEquals(6, common);
  }

  @Test
  void lucene() throws IOException {
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
      writer.addDocument(List.of(new StoredField("body", "the quay")));
      writer.addDocument(List.of(new StoredField("body", "Old Lantrn oil")));
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(writer));
      TopDocs firstPass = searcher.search(new MatchAllDocsQuery(), 100);

      FuzzyPattern pattern = FuzzyPattern.of("lantern");
      TextSource body = TextSource.storedField("body");
      var rescorer = new FuzzySubstringRescorer(pattern, body, Scoring.bySimilarity(0.001f));
      TopDocs rescored = rescorer.rescore(searcher, firstPass, 10);
      TopDocs all = searcher.search(new FuzzySubstringQuery(pattern, body), 10);
      List<Match> spans = pattern.find(List.of("Old Lantrn oil"), 1);

      assertEquals(1, rescored.scoreDocs[0].doc);
      assertEquals(1, all.scoreDocs.length);
      assertEquals("Lantrn", spans.get(0).text());
    }
  }

  @Test
  void needsOnlyTwoLuceneJars() {
    assertEquals(
        List.of("lucene-analysis-common", "lucene-core"),
        Pattern.compile("lucene-[a-z3-]+(?=-\\d[^/]*jar)")
            .matcher(System.getProperty("java.class.path"))
            .results()
            .map(MatchResult::group)
            .sorted()
            .toList());
    assertThrows(ClassNotFoundException.class, () -> Class.forName("org.elasticsearch.Version"));
  }
}
