package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.mapper.Origin;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.TextSource;
import dev.fuzzysubstring.rescorer.internal.index.IndexedText;
import dev.fuzzysubstring.rescorer.internal.index.Rereadable;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * Reads a {@code fuzzy_substring} field's own copy of the text, unless field-level security may be
 * hiding a field that it was copied from. Then it reads {@code _source}, which security filters.
 */
record VisibleText(IndexedText copy, List<Origin> origins, TextSource filtered)
    implements GuardedText, Rereadable {
  @Override
  public String field() {
    return copy.field();
  }

  @Override
  public Leaf open(LeafReaderContext leaf, long expectedDocs, Guard guard) throws IOException {
    return choose(leaf).open(leaf, expectedDocs, guard);
  }

  @Override
  public DocIdSetIterator candidates(LeafReaderContext leaf, FuzzyPattern pattern, Guard guard)
      throws IOException {
    return choose(leaf).candidates(leaf, pattern, guard);
  }

  @Override
  public boolean isRereadable(LeafReaderContext leaf) {
    return choose(leaf) instanceof IndexedText;
  }

  @Override
  public float readCost() {
    return copy.readCost();
  }

  TextSource choose(LeafReaderContext leaf) {
    // Without the copy, the field is itself hidden or is not in this segment, and reads as empty.
    boolean hasCopy = leaf.reader().getFieldInfos().fieldInfo(field()) != null;
    return hasCopy && origins.stream().anyMatch(origin -> origin.mayBeHiddenIn(leaf.reader()))
        ? filtered
        : copy;
  }
}
