package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.ValueReader;
import java.io.IOException;
import java.util.Optional;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;

/** Where a field's text comes from. A value, and safe to share; what it opens need not be. */
public interface FieldText {
  String field();

  /** Opens a segment, of which about {@code expectedDocs} documents will be read. */
  ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard) throws IOException;

  /** The documents that may match: all, unless an index proves otherwise. */
  default DocIdSetIterator candidates(LeafReaderContext leaf, CompiledPattern pattern, Host host)
      throws IOException {
    return DocIdSetIterator.all(leaf.reader().maxDoc());
  }

  /** The cost of reading one document, in simple operations. The default suits stored fields. */
  default float readCost() {
    return 50_000;
  }

  /** Whether a segment's text is well-formed, and cheap enough to read twice. */
  default boolean isRereadable(LeafReaderContext leaf) {
    return false;
  }

  /** The grams to draw candidates from, if this reader has them. */
  default Optional<IndexedText> grams(IndexReader reader) {
    return Optional.empty();
  }
}
