package dev.fuzzysubstring.plugin.field;

import java.util.Objects;
import java.util.Set;
import org.elasticsearch.index.mapper.NestedLookup;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.elasticsearch.index.query.NestedQueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.SearchHit;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightBuilder;
import org.elasticsearch.search.vectors.KnnVectorQueryBuilder;
import org.jspecify.annotations.Nullable;

/** Which documents a part of a request is about: a nested path, or null for whole documents. */
public final class NestedScopes {
  /**
   * These build a query in their own scope, and then run it on whichever documents have its field.
   */
  private static final Set<String> ANY_SCOPE =
      Set.of(
          KnnVectorQueryBuilder.class.getName(),
          HighlightBuilder.class.getName(),
          CandidateFilter.class.getName());

  private NestedScopes() {}

  public static @Nullable String of(SearchExecutionContext context) {
    NestedObjectMapper scope = context.nestedScope().getObjectMapper();
    return scope == null ? null : scope.fullPath();
  }

  public static @Nullable String of(SearchHit hit) {
    return pathOf(hit.getNestedIdentity());
  }

  /** Fails unless the query being built will run on the documents that the text is read from. */
  public static void require(MappedText text, SearchExecutionContext context) {
    if (!Objects.equals(text.nestedPath(), of(context)) && !isAnyScopeAllowed()) {
      String remedy =
          text.nestedPath() == null
              ? "is not nested, so it cannot be searched inside a [nested] query"
              : "is nested, so it needs a [fuzzy_substring] query inside a [nested] query with path"
                  + " ["
                  + text.nestedPath()
                  + "]";
      throw new IllegalArgumentException("[field] [" + text.name() + "] " + remedy);
    }
  }

  /** Whether the scope is the path, or holds it. */
  static boolean encloses(@Nullable String scope, @Nullable String path) {
    return scope == null || (path != null && (path + ".").startsWith(scope + "."));
  }

  /** Whether the fields of a path are indexed in a scope's documents, perhaps by inclusion. */
  static boolean isIndexedIn(@Nullable String scope, @Nullable String path, NestedLookup nested) {
    if (path == null || path.equals(scope)) {
      return Objects.equals(path, scope);
    }
    NestedObjectMapper object = Objects.requireNonNull(nested.getNestedMappers().get(path));
    return (scope == null && object.isIncludeInRoot())
        || (object.isIncludeInParent() && isIndexedIn(scope, nested.getNestedParent(path), nested));
  }

  /**
   * Elasticsearch tells a query nothing of what it stands in, so only the callers show it. Without
   * this, the choice would be between refusing good requests and letting bad ones find nothing.
   */
  private static boolean isAnyScopeAllowed() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getClassName)
                    .takeWhile(caller -> !caller.equals(NestedQueryBuilder.class.getName()))
                    .anyMatch(ANY_SCOPE::contains));
  }

  private static @Nullable String pathOf(SearchHit.@Nullable NestedIdentity identity) {
    if (identity == null) {
      return null;
    }
    String rest = pathOf(identity.getChild());
    return identity.getField().string() + (rest == null ? "" : "." + rest);
  }
}
