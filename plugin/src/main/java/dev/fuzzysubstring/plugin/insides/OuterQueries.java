package dev.fuzzysubstring.plugin.insides;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.mapper.NestedObjectMapper;
import org.elasticsearch.index.query.MatchAllQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/**
 * Builds queries as they would be at the top of a request, from within a clause. It changes the
 * context for a while, as the kNN query does. A copy would not do: memory charged to it is never
 * released, and its named queries are lost.
 */
public final class OuterQueries {
  /** Stands in for an alias's filter while that is built, and notes the clauses that ask for it. */
  private static final class AliasUnderway extends MatchAllQueryBuilder {
    private final Set<QueryBuilder> askers = Collections.newSetFromMap(new IdentityHashMap<>());
  }

  private OuterQueries() {}

  public static Query build(QueryBuilder builder, SearchExecutionContext context)
      throws IOException {
    Deque<NestedObjectMapper> scopes = new ArrayDeque<>();
    try {
      while (context.nestedScope().getObjectMapper() != null) {
        scopes.push(context.nestedScope().getObjectMapper());
        context.nestedScope().previousLevel();
      }
      return builder.toQuery(context);
    } finally {
      scopes.forEach(context.nestedScope()::nextLevel);
    }
  }

  /**
   * The filter of the alias that is searched. Null without one, and for a clause that is a part of
   * it, which would be filtered by its own result.
   */
  public static @Nullable Query aliasFilter(QueryBuilder clause, SearchExecutionContext context)
      throws IOException {
    QueryBuilder alias = context.getAliasFilter();
    if (alias instanceof AliasUnderway underway) {
      underway.askers.add(clause);
      return null;
    } else if (alias == null) {
      return null;
    }
    AliasUnderway underway = new AliasUnderway();
    context.setAliasFilter(underway);
    try {
      Query query = build(alias, context);
      return underway.askers.contains(clause) ? null : query;
    } finally {
      context.setAliasFilter(alias);
    }
  }
}
