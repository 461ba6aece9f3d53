package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.plugin.insides.OuterQueries;
import java.io.IOException;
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
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.search.ESToParentBlockJoinQuery;
import org.jspecify.annotations.Nullable;

/** Builds the query for the documents that candidates are drawn from. */
public final class CandidateFilter {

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
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    for (QueryBuilder builder : filters) {
      Query filter = OuterQueries.build(builder, context);
      all.add(passDown(filter, scopeOf(filter, text, context), text, context), Occur.FILTER);
    }
    Query alias = OuterQueries.aliasFilter(clause, context);
    if (alias != null) {
      all.add(passDown(alias, null, text, context), Occur.FILTER);
    }
    BooleanQuery built = all.build();
    return built.clauses().isEmpty() ? null : built;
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
