package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.plugin.insides.OuterQueries;
import dev.fuzzysubstring.plugin.insides.Standing;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.elasticsearch.common.lucene.search.Queries;
import org.elasticsearch.index.query.InnerHitContextBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/** Builds the query for the documents that candidates are chosen from. */
public final class CandidateFilter {

  private CandidateFilter() {}

  /**
   * The given filters and the alias's, on the documents that have the text. Null if there are none.
   */
  public static @Nullable Query of(
      QueryBuilder clause,
      List<QueryBuilder> filters,
      MappedText text,
      Standing standing,
      SearchExecutionContext context)
      throws IOException {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    for (QueryBuilder builder : filters) {
      all.add(build(builder, text, context), Occur.FILTER);
    }
    Query alias = standing.joined() ? null : OuterQueries.aliasFilter(clause, context);
    if (alias != null) {
      all.add(passDown(alias, null, text, context), Occur.FILTER);
    }
    BooleanQuery built = all.build();
    return built.clauses().isEmpty() ? null : built;
  }

  private static Query build(QueryBuilder builder, MappedText text, SearchExecutionContext context)
      throws IOException {
    FilterLevel level = new FilterLevel(builder, text, context);
    Query filter =
        level.joinsFromBelow() ? builder.toQuery(context) : OuterQueries.build(builder, context);
    String scope = level.of(filter);
    Map<String, InnerHitContextBuilder> innerHits = new HashMap<>();
    InnerHitContextBuilder.extractInnerHits(builder, innerHits);
    if (!innerHits.isEmpty() && !Objects.equals(scope, text.nestedPath())) {
      throw new IllegalArgumentException(
          "a [filter] on a level above ["
              + text.name()
              + "] cannot have [inner_hits]; ask for them beside the [nested] query");
    }
    return passDown(filter, scope, text, context);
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
}
