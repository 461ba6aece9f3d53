package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.matching.Filter;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.Sought;
import dev.fuzzysubstring.rescorer.matching.ValueReader;
import java.io.IOException;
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

  /** Whether the text is well-formed, and reading a document that no clause wants cannot fail. */
  default boolean mayReadAhead(LeafReaderContext leaf) {
    return false;
  }

  /** The grams to choose candidates by, if this reader has them. */
  default Optional<IndexedText> grams(IndexReader reader) {
    return Optional.empty();
  }
}
