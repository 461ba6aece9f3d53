package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.plugin.insides.Callers;
import java.util.Objects;
import org.elasticsearch.index.mapper.NestedLookup;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.SearchHit;
import org.jspecify.annotations.Nullable;

/** Which documents a part of a request is about: a nested path, or null for whole documents. */
public final class NestedScopes {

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
    if (!Objects.equals(text.nestedPath(), of(context)) && !Callers.allowAnyScope()) {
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

  private static @Nullable String pathOf(SearchHit.@Nullable NestedIdentity identity) {
    if (identity == null) {
      return null;
    }
    String rest = pathOf(identity.getChild());
    return identity.getField().string() + (rest == null ? "" : "." + rest);
  }
}
