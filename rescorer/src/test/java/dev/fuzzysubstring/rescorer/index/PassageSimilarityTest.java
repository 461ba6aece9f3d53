package dev.fuzzysubstring.rescorer.index;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.PassageField;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

class PassageSimilarityTest {
  private static final String PHRASE = "determined by the arbitrators";

  @Test
  void lengthCountsWithNormsOfEitherKind() throws IOException {
    Similarity ours = new PassageSimilarity(new BM25Similarity());
    PassageField field = new PassageField("body", 6, Ignore.defaults());
    for (Similarity written : List.of(ours, new BM25Similarity())) {
      Directory directory = new ByteBuffersDirectory();
      try (IndexWriter writer =
          new IndexWriter(directory, new IndexWriterConfig().setSimilarity(written))) {
        writer.addDocument(field.createFields(List.of((PHRASE + "x".repeat(1970)).repeat(50))));
        writer.addDocument(field.createFields(List.of(PHRASE)));
        writer.addDocuments(
            Collections.nCopies(200, field.createFields(List.of("some other words"))));
      }
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(directory));
      searcher.setSimilarity(ours);
      Query gram =
          new GramTerms("body", new GramFormat(6, Ignore.defaults(), true)).query("arbitr");
      assertEquals(
          List.of(1, 0),
          Stream.of(searcher.search(gram, 9).scoreDocs).map(hit -> hit.doc).toList());
    }
  }
}
