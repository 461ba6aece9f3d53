package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.mapper.Origin;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.ValueReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;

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
  public DocIdSetIterator candidates(LeafReaderContext leaf, CompiledPattern pattern, Host host)
      throws IOException {
    return choose(leaf).candidates(leaf, pattern, host);
  }

  @Override
  public boolean isRereadable(LeafReaderContext leaf) {
    return choose(leaf) instanceof IndexedText;
  }

  @Override
  public float readCost() {
    return copy.readCost();
  }

  @Override
  public Optional<IndexedText> grams(IndexReader reader) {
    // A highlighter asks about one document, through a reader of its segment alone.
    return reader instanceof LeafReader || !reader.leaves().stream().allMatch(this::isRereadable)
        ? Optional.empty()
        : Optional.of(copy);
  }

  private FieldText choose(LeafReaderContext leaf) {
    // Without the copy, the field is itself hidden or is not in this segment, and reads as empty.
    boolean hasCopy = leaf.reader().getFieldInfos().fieldInfo(field()) != null;
    return hasCopy && origins.stream().anyMatch(origin -> origin.mayBeHiddenIn(leaf.reader()))
        ? filtered
        : copy;
  }
}
