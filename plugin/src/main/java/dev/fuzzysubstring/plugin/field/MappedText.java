package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.rescorer.TextSource;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.SearchHit;
import org.elasticsearch.search.fetch.FetchSubPhase;
import org.jspecify.annotations.Nullable;

/**
 * A field with text, and how to read it.
 *
 * @param name the field's own name, not an alias
 * @param root the field that it is a multi-field of, or else its name
 * @param nestedPath the nested object whose documents have it
 * @param forScoring the quickest way to its values, in any order
 * @param forSpans its values in the order that {@code value_index} counts
 */
public record MappedText(
    String name,
    String root,
    @Nullable String nestedPath,
    TextSource forScoring,
    TextSource forSpans) {
  /** A field that this index lacks. */
  public static MappedText absent(String name) {
    return new MappedText(name, name, null, new NoText(name), new NoText(name));
  }

  /** Fails unless the query being built runs on the documents that have this field. */
  public void requireInScope(SearchExecutionContext context) {
    NestedObjectMapper scope = context.nestedScope().getObjectMapper();
    if (!Objects.equals(nestedPath, scope == null ? null : scope.fullPath())) {
      String remedy =
          nestedPath == null
              ? "is not nested, so it cannot be searched inside a [nested] query"
              : "is nested, so it needs a [fuzzy_substring] query inside a [nested] query with path"
                  + " ["
                  + nestedPath
                  + "]";
      throw new IllegalArgumentException("[field] [" + name + "] " + remedy);
    }
  }

  /** Whether a hit is of the kind of document that has this field. */
  public boolean belongsTo(SearchHit hit) {
    return Objects.equals(nestedPath, pathOf(hit.getNestedIdentity()));
  }

  /** Whether {@link #valuesOf} can use a hit's source. */
  public boolean readsSource() {
    return forSpans instanceof SourceText || forSpans instanceof ScriptedText;
  }

  /** A hit's values. Saves a second read if the fetch phase has loaded its source. */
  public List<BytesRef> valuesOf(FetchSubPhase.HitContext hit, boolean sourceLoaded)
      throws IOException {
    if (sourceLoaded && nestedPath == null && forSpans instanceof SourceText source) {
      return source.objectsIn(hit.source()).get(0);
    }
    return forSpans.open(hit.readerContext(), 1).values(hit.docId());
  }

  /** The nested object that a hit is, or null for a whole document. */
  private static @Nullable String pathOf(SearchHit.@Nullable NestedIdentity identity) {
    if (identity == null) {
      return null;
    }
    String rest = pathOf(identity.getChild());
    return identity.getField().string() + (rest == null ? "" : "." + rest);
  }
}
