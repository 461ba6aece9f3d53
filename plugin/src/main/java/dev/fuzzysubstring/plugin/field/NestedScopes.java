package dev.fuzzysubstring.plugin.field;

import java.util.Objects;
import java.util.Optional;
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

  /** The error for a text that is read from other documents than those of the context's level. */
  public static Optional<IllegalArgumentException> misplacement(
      MappedText text, SearchExecutionContext context) {
    if (Objects.equals(text.nestedPath(), of(context))) {
      return Optional.empty();
    }
    String remedy =
        text.nestedPath() == null
            ? "is not nested, so it cannot be searched inside a [nested] query"
            : "is nested, so it needs a [fuzzy_substring] query inside a [nested] query with path ["
                + text.nestedPath()
                + "]";
    return Optional.of(new IllegalArgumentException("[field] [" + text.name() + "] " + remedy));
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
