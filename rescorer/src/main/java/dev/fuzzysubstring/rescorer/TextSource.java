package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.index.FieldText;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/** Where a field's text comes from. Safe to share between threads; what it opens need not be. */
public interface TextSource {
  /** Reads the documents of one segment, in ascending order. */
  interface Leaf {
    /** The field's values in UTF-8, valid until the next call. Empty without the field. */
    List<BytesRef> values(int doc) throws IOException;
  }

  /**
   * Reads a stored string field. Reading fails if the field turns out to be indexed and not stored.
   */
  static TextSource storedField(String field) {
    return new CheckedStoredText(field);
  }

  String field();

  /** Opens a segment, of which about {@code expectedDocs} documents will be read. */
  Leaf open(LeafReaderContext leaf, long expectedDocs) throws IOException;

  /** What searches call. Override it if reading one document can take long, or much memory. */
  default Leaf open(LeafReaderContext leaf, long expectedDocs, Guard guard) throws IOException {
    return open(leaf, expectedDocs);
  }

  /** The documents that may match: all, unless an index proves otherwise. */
  default DocIdSetIterator candidates(LeafReaderContext leaf, FuzzyPattern pattern, Guard guard)
      throws IOException {
    return DocIdSetIterator.all(leaf.reader().maxDoc());
  }

  /** The cost of reading one document, in simple operations. The default suits stored fields. */
  default float readCost() {
    return FieldText.STORED_READ_COST;
  }
}
