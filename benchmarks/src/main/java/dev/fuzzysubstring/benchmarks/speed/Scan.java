package dev.fuzzysubstring.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Spec;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;

/**
 * Documents in UTF-8, one after another as in doc values, searched as the complete query searches a
 * segment.
 */
final class Scan {
  private record Text(ValueReader reader) implements FieldText {
    @Override
    public String field() {
      return "text";
    }

    @Override
    public ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard) {
      return reader;
    }
  }

  private final LeafReaderContext leaf;
  private final byte[] bytes;
  private final int[] starts;

  private Scan(byte[] bytes, int[] starts) {
    this.bytes = bytes;
    this.starts = starts;
    try (IndexWriter writer =
        new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
      writer.addDocuments(Collections.nCopies(starts.length - 1, List.of()));
      leaf = DirectoryReader.open(writer).leaves().get(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Scan of(List<String> texts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    int[] starts = new int[texts.size() + 1];
    for (int doc = 0; doc < texts.size(); doc++) {
      all.writeBytes(texts.get(doc).getBytes(UTF_8));
      starts[doc + 1] = all.size();
    }
    return new Scan(all.toByteArray(), starts);
  }

  static Spec spec(String query) {
    return spec(query, Ignore.defaults(), Criteria.lcs());
  }

  static Spec spec(String query, Set<Ignore> ignore, Criteria criteria) {
    return new Spec(query, new CharUnit(ignore), criteria);
  }

  /** Finds the best span of every document, and counts those that have one. */
  int search(Spec spec) {
    return search(spec, true);
  }

  /** The kernel that the driver is given only says whether to sieve. */
  int search(Spec spec, boolean sieves) {
    ScoredDocs all =
        new Driver(Host.uncounted(Guard.NONE), sieves ? Kernels.best() : Kernels.scalar())
            .verify(
                new CompiledPattern(spec, spec.costTable()),
                new Text(this::values),
                leaf,
                Filter.all(DocIdSetIterator.all(starts.length - 1)),
                Long.MAX_VALUE);
    int matches = 0;
    try {
      while (all.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        matches += all.similarity() > 0 ? 1 : 0;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return matches;
  }

  private List<BytesRef> values(int doc) {
    return List.of(new BytesRef(bytes, starts[doc], starts[doc + 1] - starts[doc]));
  }
}
