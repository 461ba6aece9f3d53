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
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.TextFieldMapper;
import org.elasticsearch.index.query.SearchExecutionContext;

/**
 * Reads a {@code fuzzy_substring} field's own copy of the text, unless field-level security may be
 * hiding a field that it was copied from. Then it reads {@code _source}, which security filters.
 */
public record VisibleText(TextSource copy, List<Original> originals, TextSource filtered)
    implements TextSource {
  /**
   * A field that text is copied from.
   *
   * @param alwaysIndexed whether every value leaves a field info in its segment
   */
  public record Original(String name, boolean alwaysIndexed) {
    public static Original of(String name, SearchExecutionContext context) {
      MappedFieldType type = context.getFieldType(name);
      return new Original(
          name,
          type != null
              && type.typeName().equals(TextFieldMapper.CONTENT_TYPE)
              && type.isSearchable());
    }

    /**
     * Whether the user may be barred from text that this field has in a segment. Security's reader
     * shows fewer field infos than the segment has, which is all there is to tell by.
     */
    public boolean mayBeHiddenIn(LeafReader reader) {
      FieldInfos shown = reader.getFieldInfos();
      FieldInfos all = FilterLeafReader.unwrap(reader).getFieldInfos();
      return shown != all
          && shown.fieldInfo(name) == null
          && (all.fieldInfo(name) != null || !alwaysIndexed);
    }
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
    return !hasCopy
            || originals.stream().noneMatch(original -> original.mayBeHiddenIn(leaf.reader()))
        ? copy
        : filtered;
  }
}
