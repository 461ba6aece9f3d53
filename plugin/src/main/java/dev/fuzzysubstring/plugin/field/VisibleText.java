package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.TextSource;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * Reads a {@code fuzzy_substring} field's own copy of the text, unless field-level security may be
 * hiding a field that it was copied from. Then it reads {@code _source}, which security filters.
 */
public record VisibleText(TextSource copy, List<String> originals, TextSource filtered)
    implements TextSource {
  /**
   * Whether the user can see a field in a segment. Security's reader shows fewer field infos than
   * the segment has; under it, a field that has none counts as hidden.
   */
  public static boolean isVisible(String field, LeafReader reader) {
    FieldInfos shown = reader.getFieldInfos();
    return shown == FilterLeafReader.unwrap(reader).getFieldInfos()
        || shown.fieldInfo(field) != null;
  }

  @Override
  public String field() {
    return copy.field();
  }

  @Override
  public Leaf open(LeafReaderContext leaf, long expectedDocs) throws IOException {
    return choose(leaf).open(leaf, expectedDocs);
  }

  @Override
  public DocIdSetIterator candidates(LeafReaderContext leaf, FuzzyPattern pattern, Guard guard)
      throws IOException {
    return choose(leaf).candidates(leaf, pattern, guard);
  }

  @Override
  public float readCost() {
    return copy.readCost();
  }

  private TextSource choose(LeafReaderContext leaf) {
    // Without the copy, the field is itself hidden or is not in this segment, and reads as empty.
    boolean hasCopy = leaf.reader().getFieldInfos().fieldInfo(field()) != null;
    return !hasCopy || originals.stream().allMatch(original -> isVisible(original, leaf.reader()))
        ? copy
        : filtered;
  }
}
