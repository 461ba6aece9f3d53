package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;

/** Where a field's text comes from. A value, and safe to share; what it opens need not be. */
public interface FieldText {
  float STORED_READ_COST = 50_000;

  String field();

  /** Opens a segment, of which about {@code expectedDocs} documents will be read. */
  ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard) throws IOException;

  /** Fields with equal stores are kept together, so that one costs as much to read as all. */
  default Object store() {
    return this;
  }

  /** As {@link #open}, for any distinct fields of this one's store at once. */
  default ValueReader.Columns openAll(
      List<FieldText> fields, LeafReaderContext leaf, long expectedDocs, Guard guard)
      throws IOException {
    ValueReader reader = open(leaf, expectedDocs, guard);
    return doc -> List.of(reader.values(doc));
  }

  /** The documents that may match: all, unless an index proves otherwise. */
  default Filter filter(LeafReaderContext leaf, Sought sought, Host host) throws IOException {
    return Filter.all(DocIdSetIterator.all(leaf.reader().maxDoc()));
  }

  /** The cost of reading one document, in simple operations. */
  default float readCost() {
    return STORED_READ_COST;
  }

  /** What an open segment keeps, beside its longest document. */
  default long readerBytes() {
    return 200 << 10;
  }

  /** The grams to choose candidates by, if this reader has them. */
  default Optional<IndexedText> grams(IndexReader reader) {
    return Optional.empty();
  }
}
