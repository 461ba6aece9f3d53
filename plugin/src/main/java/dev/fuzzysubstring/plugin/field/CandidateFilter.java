package dev.fuzzysubstring.plugin.field;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.elasticsearch.common.lucene.search.Queries;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.search.ESToParentBlockJoinQuery;
import org.jspecify.annotations.Nullable;

/** Builds the query for the documents that candidates are drawn from. */
public final class CandidateFilter {
  /** While an alias's filter is being built: its clauses that draw candidates. */
  private static final ThreadLocal<List<QueryBuilder>> IN_ALIAS = new ThreadLocal<>();

  private CandidateFilter() {}

  /**
   * The given filters and the alias's, on the documents that have the text. Null if there are none.
   */
  public static @Nullable Query of(
      QueryBuilder clause,
      List<QueryBuilder> filters,
      MappedText text,
      SearchExecutionContext context)
      throws IOException {
    if (IN_ALIAS.get() != null) {
      IN_ALIAS.get().add(clause);
    }
    QueryBuilder alias = context.getAliasFilter();
    if (filters.isEmpty() && alias == null) {
      return null;
    }
    Deque<NestedObjectMapper> scopes = new ArrayDeque<>();
    try {
      // A filter is written as it would be at the top of the request.
      while (context.nestedScope().getObjectMapper() != null) {
        scopes.push(context.nestedScope().getObjectMapper());
        context.nestedScope().previousLevel();
      }
      // The alias's filter may draw candidates itself, and would then ask for itself without end.
      context.setAliasFilter(null);
      BooleanQuery.Builder all = new BooleanQuery.Builder();
      for (QueryBuilder builder : filters) {
        Query filter = builder.toQuery(context);
        all.add(passDown(filter, scopeOf(filter, text, context), text, context), Occur.FILTER);
      }
      Query ofAlias = alias == null ? null : unlessItHolds(clause, alias, context);
      if (ofAlias != null) {
        all.add(passDown(ofAlias, null, text, context), Occur.FILTER);
      }
      BooleanQuery built = all.build();
      return built.clauses().isEmpty() ? null : built;
    } finally {
      context.setAliasFilter(alias);
      scopes.forEach(context.nestedScope()::nextLevel);
    }
  }

  /**
   * An alias's filter, or null if the clause is a part of it, and would be filtered by its own
   * result.
   */
  @SuppressWarnings("ReferenceEquality") // An equal clause of the request is still under the alias.
  private static @Nullable Query unlessItHolds(
      QueryBuilder clause, QueryBuilder alias, SearchExecutionContext context) throws IOException {
    List<QueryBuilder> clauses = new ArrayList<>();
    IN_ALIAS.set(clauses);
    try {
      Query query = alias.toQuery(context);
      return clauses.stream().anyMatch(other -> other == clause) ? null : query;
    } finally {
      IN_ALIAS.remove();
    }
  }

  /** A filter on the documents of a scope, as one on the nested documents in them. */
  private static Query passDown(
      Query filter, @Nullable String scope, MappedText text, SearchExecutionContext context) {
    if (Objects.equals(scope, text.nestedPath())) {
      return filter;
    }
    DocumentKind parents = DocumentKind.of(scope, context);
    return new ToChildBlockJoinQuery(Queries.filtered(filter, parents.filter()), parents);
  }

  /** Which documents a filter is about, by its fields. */
  private static @Nullable String scopeOf(
      Query filter, MappedText text, SearchExecutionContext context) {
    Set<@Nullable String> scopes = new HashSet<>();
    filter.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String field) {
            String path = context.nestedLookup().getNestedParent(field);
            scopes.add(
                !NestedScopes.encloses(path, text.nestedPath())
                        && NestedScopes.isIndexedIn(null, path, context.nestedLookup())
                    ? null
                    : path);
            return false;
          }

          @Override
          public QueryVisitor getSubVisitor(Occur occur, Query parent) {
            if (parent instanceof ESToParentBlockJoinQuery nested) {
              scopes.add(nested.getPath());
              return EMPTY_VISITOR;
            }
            return this;
          }
        });
    String scope = scopes.isEmpty() ? null : scopes.iterator().next();
    if (scopes.size() > 1 || !NestedScopes.encloses(scope, text.nestedPath())) {
      throw new IllegalArgumentException(
          "each query of [filter] must be on the documents that have ["
              + text.name()
              + "], or on one level above them; give an array for several levels, and a [nested]"
              + " query for other objects");
    }
    return scope;
  }
}
