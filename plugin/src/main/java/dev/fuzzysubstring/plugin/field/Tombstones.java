package dev.fuzzysubstring.plugin.field;

import java.io.IOException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.elasticsearch.index.mapper.SeqNoFieldMapper;
import org.jspecify.annotations.Nullable;

/**
 * A rejected write leaves a deleted document whose {@code _source} is a message, not JSON. Scorers
 * meet deleted documents. They may not go by the live ones, since a role's result is cached for
 * every reader of a segment, and an older reader has more of them.
 */
final class Tombstones {
  private final @Nullable NumericDocValues marks;

  Tombstones(LeafReaderContext leaf) throws IOException {
    // Field-level security hides the mark.
    marks =
        FilterLeafReader.unwrap(leaf.reader()).getNumericDocValues(SeqNoFieldMapper.TOMBSTONE_NAME);
  }

  /** Whether a document is a tombstone. Takes them in ascending order. */
  boolean include(int doc) throws IOException {
    return marks != null && marks.advanceExact(doc);
  }
}
