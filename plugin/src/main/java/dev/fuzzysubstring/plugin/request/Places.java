package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.insides.InnerQueries;
import dev.fuzzysubstring.plugin.shard.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.search.join.ScoreMode;
import org.elasticsearch.index.query.BoolQueryBuilder;
import org.elasticsearch.index.query.BoostingQueryBuilder;
import org.elasticsearch.index.query.ConstantScoreQueryBuilder;
import org.elasticsearch.index.query.DisMaxQueryBuilder;
import org.elasticsearch.index.query.NestedQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.elasticsearch.index.query.functionscore.ScriptScoreFunctionBuilder;
import org.elasticsearch.index.query.functionscore.ScriptScoreQueryBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FilterAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.builder.SearchSourceBuilder;
import org.elasticsearch.search.internal.AliasFilter;
import org.elasticsearch.search.internal.ShardSearchRequest;
import org.elasticsearch.search.rescore.QueryRescorerBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the clauses of a request stand, by walking down from its top through the queries that
 * are known here. A clause that the walk does not reach is complete, which is right in any place.
 */
final class Places {
  /** Queries of modules, or without getters, in which a miss can only lose hits. */
  private static final Set<String> PASSING = Set.of("pinned", "rank_docs_query");

  /** A place, and whether a {@code min_score} above makes scores decide what is a hit. */
  private record Step(
      boolean mayMiss,
      boolean negated,
      boolean aggregated,
      boolean anyScope,
      boolean scoreDecides) {
    Step mayMissIf(boolean safe) {
      return new Step(mayMiss && safe, negated, aggregated, anyScope, scoreDecides);
    }

    /** Into a query where a miss may raise the score. */
    Step mayRaiseScore(boolean raises) {
      return mayMissIf(!(raises && scoreDecides));
    }

    Step negate() {
      return new Step(false, !negated, aggregated, anyScope, false);
    }

    Step scoreDecides(boolean decides) {
      return new Step(mayMiss, negated, aggregated, anyScope, decides);
    }

    Step anyScope(boolean any) {
      return new Step(mayMiss, negated, aggregated, any, scoreDecides);
    }
  }

  private static final Step TOP = new Step(true, false, false, false, false);
  private static final Step AGGREGATION = new Step(true, false, true, false, false);

  private final Map<Place.Ticket, Place> found = new HashMap<>();

  private Places() {}

  static Map<Place.Ticket, Place> ofSearch(ShardSearchRequest request) {
    Places places = new Places();
    // A kNN query builds the alias's filter again, in its own scope.
    places.walk(request.getAliasFilter().getQueryBuilder(), TOP.anyScope(true));
    Optional.ofNullable(request.source()).ifPresent(places::walk);
    return places.found;
  }

  /** Writes the places into the clauses of a request that is no search. */
  static void mark(QueryBuilder query, AliasFilter alias) {
    Places places = new Places();
    places.walk(query, TOP);
    places.walk(alias.getQueryBuilder(), TOP.anyScope(true));
    places.found.forEach((ticket, place) -> ticket.place = place);
  }

  private void walk(SearchSourceBuilder source) {
    source
        .subSearches()
        .forEach(
            search -> walk(search.getQueryBuilder(), TOP.scoreDecides(source.minScore() != null)));
    walk(source.postFilter(), TOP);
    for (var rescorer : Objects.requireNonNullElse(source.rescores(), List.of())) {
      if (rescorer instanceof QueryRescorerBuilder builtIn) {
        walk(builtIn.getRescoreQuery(), TOP);
      }
    }
    if (source.highlighter() != null) {
      walk(source.highlighter().highlightQuery(), TOP.anyScope(true));
      source
          .highlighter()
          .fields()
          .forEach(field -> walk(field.highlightQuery(), TOP.anyScope(true)));
    }
    if (source.aggregations() != null) {
      source.aggregations().getAggregatorFactories().forEach(this::walk);
    }
  }

  private void walk(AggregationBuilder aggregation) {
    if (aggregation instanceof FilterAggregationBuilder filter) {
      walk(filter.getFilter(), AGGREGATION);
    } else if (aggregation instanceof FiltersAggregationBuilder filters) {
      filters
          .filters()
          .forEach(keyed -> walk(keyed.filter(), AGGREGATION.mayMissIf(!filters.otherBucket())));
    }
    aggregation.getSubAggregations().forEach(this::walk);
  }

  private void walk(List<QueryBuilder> queries, Step step) {
    queries.forEach(query -> walk(query, step));
  }

  private void walk(@Nullable QueryBuilder query, Step step) {
    if (query instanceof SubstringQueryBuilder ours) {
      found.merge(
          ours.ticket,
          new Place(step.mayMiss, step.negated, step.aggregated, step.anyScope),
          (first, second) -> first.mayMiss() ? second : first);
      walk(ours.filters, step.scoreDecides(false).anyScope(true));
    } else if (query instanceof BoolQueryBuilder bool) {
      walk(bool.must(), step);
      walk(bool.should(), step);
      walk(bool.filter(), step.scoreDecides(false));
      walk(bool.mustNot(), step.negate());
    } else if (query instanceof ConstantScoreQueryBuilder constant) {
      walk(constant.innerQuery(), step.scoreDecides(false));
    } else if (query instanceof DisMaxQueryBuilder best) {
      walk(best.innerQueries(), step);
    } else if (query instanceof BoostingQueryBuilder boosting) {
      walk(boosting.positiveQuery(), step);
      walk(boosting.negativeQuery(), step.mayMissIf(false));
    } else if (query instanceof NestedQueryBuilder nested) {
      ScoreMode mode = nested.scoreMode();
      walk(
          nested.query(),
          step.anyScope(false).mayRaiseScore(mode == ScoreMode.Avg || mode == ScoreMode.Min));
    } else if (query instanceof ScriptScoreQueryBuilder script) {
      walk(
          script.query(),
          step.scoreDecides(step.scoreDecides || script.getMinScore() != null).mayRaiseScore(true));
    } else if (query instanceof FunctionScoreQueryBuilder functions) {
      Step inner = step.scoreDecides(step.scoreDecides || functions.getMinScore() != null);
      boolean scripted = false;
      for (var function : functions.filterFunctionBuilders()) {
        walk(function.getFilter(), inner.mayRaiseScore(true));
        scripted |= function.getScoreFunction() instanceof ScriptScoreFunctionBuilder;
      }
      walk(functions.query(), inner.mayRaiseScore(scripted));
    } else if (query != null && PASSING.contains(query.getWriteableName())) {
      walk(InnerQueries.of(query), step);
    }
  }
}
