package dev.fuzzysubstring.rescorer.internal.index;

import org.apache.lucene.index.LeafReaderContext;

/** A source whose text is well-formed, and in some segments cheap enough to read twice. */
public interface Rereadable {
  boolean isRereadable(LeafReaderContext leaf);
}
