package dev.fuzzysubstring.plugin.field;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.elasticsearch.common.Strings;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.FieldNamesFieldMapper;
import org.elasticsearch.index.mapper.IdFieldMapper;
import org.elasticsearch.index.query.NestedQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.search.ESToParentBlockJoinQuery;
import org.elasticsearch.xcontent.XContentType;
import org.jspecify.annotations.Nullable;

/**
 * Tells which documents a query of {@code filter} is about: those that have the text, or those of a
 * level above. A level is a nested path, or null for whole documents.
 */
final class FilterLevel {
  private final QueryBuilder builder;
  private final MappedText text;
  private final SearchExecutionContext context;

  FilterLevel(QueryBuilder builder, MappedText text, SearchExecutionContext context) {
    this.builder = builder;
    this.text = text;
    this.context = context;
  }

  /** Whether its {@code nested} queries are all on objects within those that have the text. */
  boolean joinsFromBelow() {
    if (text.nestedPath() == null) {
      return false;
    }
    List<String> paths =
        outermostPaths(
                XContentHelper.convertToMap(
                    XContentType.JSON.xContent(), Strings.toString(builder), false))
            .toList();
    return !paths.isEmpty()
        && paths.stream().allMatch(path -> path.startsWith(text.nestedPath() + "."));
  }

  /** Takes the filter as it was built, and goes by its fields. */
  @Nullable String of(Query filter) {
    Set<@Nullable String> levels = new HashSet<>();
    filter.visit(new Fields(levels));
    if (levels.isEmpty() && text.nestedPath() != null) {
      addSpeltOut(levels);
    }
    // Fields of unrelated objects, as a pattern takes in, are empty on every level that could be
    // meant.
    boolean unrelated = levels.removeIf(level -> !NestedScopes.encloses(level, text.nestedPath()));
    if (levels.size() > 1 || (unrelated && levels.isEmpty())) {
      throw new IllegalArgumentException(
          "each query of [filter] must be on the documents that have ["
              + text.name()
              + "], or on one level above them; give an array for several levels, and a [nested]"
              + " query for other objects");
    }
    return levels.isEmpty() ? null : levels.iterator().next();
  }

  /** Scripts and {@code more_like_this} show Lucene no field, but the request spells theirs out. */
  private void addSpeltOut(Set<@Nullable String> levels) {
    String request = Strings.toString(builder);
    context.nestedLookup().getNestedMappers().keySet().stream()
        .filter(path -> NestedScopes.encloses(path, text.nestedPath()))
        .filter(path -> request.contains("\"" + path + ".") || request.contains("'" + path + "."))
        .max(Comparator.comparingInt(String::length))
        .ifPresent(levels::add);
  }

  private static Stream<String> outermostPaths(Object part) {
    if (part instanceof Map<?, ?> object) {
      return object.get(NestedQueryBuilder.NAME) instanceof Map<?, ?> nested
              && nested.get("path") instanceof String path
          ? Stream.of(path)
          : outermostPaths(object.values());
    }
    return part instanceof Collection<?> parts
        ? parts.stream().filter(Objects::nonNull).flatMap(FilterLevel::outermostPaths)
        : Stream.empty();
  }

  private final class Fields extends QueryVisitor {
    private final Set<@Nullable String> levels;

    Fields(Set<@Nullable String> levels) {
      this.levels = levels;
    }

    @Override
    public boolean acceptField(String field) {
      if (field.equals(FieldNamesFieldMapper.NAME)) {
        return true;
      }
      // Nested objects have their document's id too.
      if (!field.equals(IdFieldMapper.NAME)) {
        String path = context.nestedLookup().getNestedParent(field);
        boolean inRoot =
            !NestedScopes.encloses(path, text.nestedPath())
                && NestedScopes.isIndexedIn(null, path, context.nestedLookup());
        levels.add(inRoot ? null : path);
      }
      return false;
    }

    /** That is how {@code exists} asks for a field without norms or doc values. */
    @Override
    public void consumeTerms(Query query, Term... terms) {
      Stream.of(terms)
          .filter(term -> term.field().equals(FieldNamesFieldMapper.NAME))
          .forEach(term -> acceptField(term.text()));
    }

    @Override
    public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
      if (parent instanceof ESToParentBlockJoinQuery nested) {
        levels.add(nested.getPath());
        return EMPTY_VISITOR;
      }
      return this;
    }
  }
}
