package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;

/** A field that no document has. */
record NoText(String field) implements FieldText {
  @Override
  public ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard) {
    return doc -> List.of();
  }

  @Override
  public Filter filter(LeafReaderContext leaf, Sought sought, Host host) {
    return Filter.some(DocIdSetIterator.empty());
  }
}
