package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.TextSource;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;

/** A field that no document has. */
record NoText(String field) implements TextSource {
  @Override
  public Leaf open(LeafReaderContext leaf, long expectedDocs) {
    return doc -> List.of();
  }

  @Override
  public DocIdSetIterator candidates(LeafReaderContext leaf, FuzzyPattern pattern, Guard guard) {
    return DocIdSetIterator.empty();
  }
}
