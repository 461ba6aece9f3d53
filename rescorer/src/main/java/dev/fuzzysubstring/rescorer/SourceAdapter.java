package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;

/** A program's own source, as searches read it. */
record SourceAdapter(TextSource source, FuzzyPattern pattern) implements FieldText {
  static FieldText of(TextSource source, FuzzyPattern pattern) {
    return source instanceof PassageField.Text own
        ? own.text()
        : new SourceAdapter(source, pattern);
  }

  @Override
  public String field() {
    return source.field();
  }

  @Override
  public ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard)
      throws IOException {
    TextSource.Leaf reader = source.open(leaf, expectedDocs, guard);
    return doc -> reader.values(doc).stream().map(Utf8::mend).toList();
  }

  @Override
  public Filter filter(LeafReaderContext leaf, Sought unused, Host host) throws IOException {
    DocIdSetIterator docs = source.candidates(leaf, pattern, host.guard());
    return docs.cost() >= leaf.reader().maxDoc() ? Filter.all(docs) : Filter.some(docs);
  }

  @Override
  public float readCost() {
    return source.readCost();
  }
}
