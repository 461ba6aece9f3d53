package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.index.FieldText;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.search.SearchHit;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.jspecify.annotations.Nullable;

/**
 * A field with text, and how to read it. A value: it holds nothing of the request that made it.
 *
 * @param name the field's own name, not an alias
 * @param root the field that it is a multi-field of, or else its name
 * @param nestedPath the nested object whose documents are read
 * @param forScoring the quickest way to its values, in any order
 * @param forSpans its values in the order that {@code value_index} counts
 */
public record MappedText(
    String name,
    String root,
    @Nullable String nestedPath,
    FieldText forScoring,
    FieldText forSpans) {
  /** A field that this index lacks. */
  public static MappedText absent(String name) {
    return new MappedText(name, name, null, new NoText(name), new NoText(name));
  }

  /** Whether a hit is of the kind of document that this reads. */
  public boolean belongsTo(SearchHit hit) {
    return Objects.equals(nestedPath, NestedScopes.of(hit));
  }

  /** Whether {@link #valuesOf} can use a hit's source. */
  public boolean readsSource() {
    return forSpans instanceof SourceText || forSpans instanceof ScriptedText;
  }

  /**
   * A hit's values in each of some fields, which are in the store of {@link #forSpans}. Saves a
   * second read if the fetch phase has loaded the hit's source.
   */
  public List<List<BytesRef>> valuesOf(
      FetchSubPhase.HitContext hit, List<FieldText> fields, boolean sourceLoaded, Guard guard)
      throws IOException {
    if (sourceLoaded && nestedPath == null && forSpans instanceof SourceText) {
      SourceValues wanted = SourceText.valuesOf(fields, null);
      return wanted.columnsOf(wanted.objectsIn(hit.source().internalSourceRef(), guard).get(0));
    }
    return forSpans.openAll(fields, hit.readerContext(), 1, guard).values(hit.docId());
  }

  /** Whether this is a {@code fuzzy_substring} field. */
  public boolean hasGrams() {
    return forScoring instanceof VisibleText;
  }
}
