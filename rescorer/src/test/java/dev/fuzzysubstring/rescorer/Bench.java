package dev.fuzzysubstring.rescorer;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import dev.fuzzysubstring.rescorer.documents.Tally;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.search.SubstringQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;

/** A driver on documents that are in memory, with what it counts and keeps. */
final class Bench {
  final Tally tally = new Tally();
  final AtomicLong kept = new AtomicLong();
  final AtomicInteger opened = new AtomicInteger();
  final Driver driver;
  final IndexSearcher searcher;

  /** One segment of so many documents, of which some are deleted. Each has its number in "n". */
  Bench(int documents, IntPredicate deleted, Guard guard) throws IOException {
    driver = new Driver(new Host(guard, tally, kept::addAndGet, () -> {}), Kernels.vector());
    try (IndexWriter writer =
        new IndexWriter(
            new ByteBuffersDirectory(),
            new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE))) {
      for (int doc = 0; doc < documents; doc++) {
        writer.addDocument(List.of(new IntPoint("n", doc)));
      }
      writer.deleteDocuments(
          IntPoint.newSetQuery("n", IntStream.range(0, documents).filter(deleted).toArray()));
      searcher = new IndexSearcher(DirectoryReader.open(writer));
    }
    searcher.setQueryCache(null);
  }

  Bench(int documents) throws IOException {
    this(documents, doc -> false, Guard.NONE);
  }

  /** A field that, like doc values, goes only forwards and overwrites what it last gave. */
  FieldText field(float readCost, IntFunction<List<BytesRef>> documents) {
    return new FieldText() {
      @Override
      public String field() {
        return "body";
      }

      @Override
      public ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard) {
        opened.incrementAndGet();
        AtomicInteger last = new AtomicInteger(-1);
        List<BytesRef> given = new ArrayList<>();
        return doc -> {
          assertTrue(last.getAndSet(doc) < doc);
          given.forEach(value -> Arrays.fill(value.bytes, (byte) '#'));
          given.clear();
          documents.apply(doc).forEach(value -> given.add(BytesRef.deepCopyOf(value)));
          return List.copyOf(given);
        };
      }

      @Override
      public float readCost() {
        return readCost;
      }
    };
  }

  ScoredDocs verify(FuzzyPattern pattern, IntFunction<List<BytesRef>> documents) {
    LeafReaderContext leaf = searcher.getIndexReader().leaves().get(0);
    return driver.verify(
        pattern.compiled(),
        field(1, documents),
        leaf,
        Filter.all(DocIdSetIterator.all(leaf.reader().maxDoc())),
        Long.MAX_VALUE);
  }

  Query query(FuzzyPattern pattern, FieldText field) {
    return new SubstringQuery(pattern.compiled(), field, null, unused -> driver);
  }

  long count(String name) {
    return (long) ((Map<?, ?>) tally.report().get("documents")).get(name);
  }
}
