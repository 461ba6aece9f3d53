package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.mapper.Origin;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;

/**
 * Reads a {@code fuzzy_substring} field's own copy of the text, unless field-level security may be
 * hiding a field that it was copied from. Then it reads {@code _source}, which security filters.
 */
record VisibleText(IndexedText copy, List<Origin> origins, FieldText filtered)
    implements FieldText {
  @Override
  public String field() {
    return copy.field();
  }

  @Override
  public ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard)
      throws IOException {
    return choose(leaf).open(leaf, expectedDocs, guard);
  }

  @Override
  public Filter filter(LeafReaderContext leaf, Sought sought, Host host) throws IOException {
    return choose(leaf).filter(leaf, sought, host);
  }

  @Override
  public long readerBytes() {
    return copy.readerBytes();
  }

  @Override
  public float readCost() {
    return copy.readCost();
  }

  @Override
  public Optional<IndexedText> grams(IndexReader reader) {
    return Optional.of(copy)
        .filter(unused -> reader.leaves().stream().map(this::choose).allMatch(copy::equals));
  }

  private FieldText choose(LeafReaderContext leaf) {
    // Without the copy, the field is itself hidden or is not in this segment, and reads as empty.
    boolean hasCopy = leaf.reader().getFieldInfos().fieldInfo(field()) != null;
    return hasCopy && origins.stream().anyMatch(origin -> origin.mayBeHiddenIn(leaf.reader()))
        ? filtered
        : copy;
  }
}
