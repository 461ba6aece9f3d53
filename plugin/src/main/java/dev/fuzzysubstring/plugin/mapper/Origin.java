package dev.fuzzysubstring.plugin.mapper;

import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.TextFieldMapper;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/**
 * A field whose text a {@code fuzzy_substring} field copies.
 *
 * @param alwaysIndexed whether every value leaves a field info in its segment
 */
public record Origin(String name, boolean alwaysIndexed) {
  public static Origin of(String name, @Nullable MappedFieldType type) {
    return new Origin(
        name,
        type != null
            && type.typeName().equals(TextFieldMapper.CONTENT_TYPE)
            && type.isSearchable());
  }

  /** The field that this is a multi-field of, or else itself. */
  public static String rootOf(String name, SearchExecutionContext context) {
    String parent = context.parentPath(name);
    return parent == null ? name : rootOf(parent, context);
  }

  /**
   * Whether the user may be barred from text that this field has in a segment. The only sign is
   * that security's reader shows fewer field infos than the segment has.
   */
  public boolean mayBeHiddenIn(LeafReader reader) {
    return !isShownIn(reader)
        && (!alwaysIndexed
            || FilterLeafReader.unwrap(reader).getFieldInfos().fieldInfo(name) != null);
  }

  /** Whether a segment proves that the user may see this field, there and in every other. */
  boolean isShownIn(LeafReader reader) {
    FieldInfos shown = reader.getFieldInfos();
    return shown == FilterLeafReader.unwrap(reader).getFieldInfos()
        || shown.fieldInfo(name) != null;
  }
}
