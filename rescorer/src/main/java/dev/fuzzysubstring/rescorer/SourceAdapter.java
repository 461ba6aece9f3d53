package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.Filter;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.Sought;
import dev.fuzzysubstring.rescorer.matching.ValueReader;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;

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
    return source.open(leaf, expectedDocs, guard)::values;
  }

  @Override
  public Filter filter(LeafReaderContext leaf, Sought unused, Host host) throws IOException {
    return Filter.some(source.candidates(leaf, pattern, host.guard()));
  }

  @Override
  public float readCost() {
    return source.readCost();
  }
}
