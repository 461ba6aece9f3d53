package dev.fuzzysubstring.plugin.field;

import dev.fuzzysubstring.plugin.insides.OuterQueries;
import dev.fuzzysubstring.rescorer.search.Candidates;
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

/** Builds the queries for the documents that candidates are chosen from. */
public final class CandidateFilter {

  private CandidateFilter() {}

  /** Takes the given filters, and the alias's, down to the documents that have the text. */
  public static Candidates of(
      int count,
      QueryBuilder clause,
      List<QueryBuilder> filters,
      MappedText text,
      SearchExecutionContext context)
      throws IOException {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    for (QueryBuilder builder : filters) {
      all.add(build(builder, text, context), Occur.FILTER);
    }
    Query given = filters.isEmpty() ? null : all.build();
    Query alias = OuterQueries.aliasFilter(clause, context);
    Query among =
        alias == null ? given : all.add(passDown(alias, null, text, context), Occur.FILTER).build();
    return new Candidates(count, given, among);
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
