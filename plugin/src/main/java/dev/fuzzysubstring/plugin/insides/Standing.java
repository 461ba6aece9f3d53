package dev.fuzzysubstring.plugin.insides;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.query.MatchNoneQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.QueryBuilders;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.query.functionscore.FunctionScoreQueryBuilder.FilterFunctionBuilder;
import org.elasticsearch.index.query.functionscore.ScoreFunctionBuilders;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregatorFactory;
import org.jspecify.annotations.Nullable;

/**
 * Where in its request a clause stands. Elasticsearch does not tell a query that, so it is read off
 * the call stack while the query is built. The call for {@code must_not} differs from that for
 * {@code must} only by its place in the method, which a trial query shows.
 *
 * @param negated whether a document that matches counts against the hit
 * @param joined whether it runs on the children or parents of the documents that are searched
 * @param missesCountIf patterns of the request's JSON under which a miss would make a false hit
 */
public record Standing(boolean negated, boolean joined, List<String> missesCountIf) {
  public static final Standing PLAIN = new Standing(false, false, List.of());

  private static final String ALWAYS = "";

  /** A call that builds a part of a query. */
  private record Call(String builder, String method, int place) {}

  private record Calls(Call mustNot, Call negative, Call function) {}

  private static volatile @Nullable Calls calls;

  public static Standing of(SearchExecutionContext context) throws IOException {
    Calls known = calls;
    if (known == null) {
      known =
          new Calls(
              callOf(clause -> QueryBuilders.boolQuery().mustNot(clause), context),
              callOf(
                  clause ->
                      QueryBuilders.boostingQuery(QueryBuilders.matchAllQuery(), clause)
                          .negativeBoost(0),
                  context),
              callOf(
                  clause ->
                      QueryBuilders.functionScoreQuery(
                          new FilterFunctionBuilder[] {
                            new FilterFunctionBuilder(
                                clause, ScoreFunctionBuilders.weightFactorFunction(0))
                          }),
                  context));
      calls = known;
    }
    boolean negated = false;
    boolean joined = false;
    List<String> conditions = new ArrayList<>();
    for (Call call : stack()) {
      if (call.equals(known.mustNot) || call.equals(known.negative)) {
        negated ^= call.equals(known.mustNot);
        conditions.add(ALWAYS);
      } else if (call.equals(known.function)) {
        conditions.add("\"min_score\":");
      } else if (call.builder.equals(FiltersAggregatorFactory.class.getName())) {
        conditions.add("\"other_bucket\":true");
      } else if (call.builder.startsWith("org.elasticsearch.join.query.")) {
        joined = true;
        conditions.add("\"max_children\":(?!" + Integer.MAX_VALUE + ")");
      }
    }
    return new Standing(negated, joined, conditions);
  }

  /** Takes the request's JSON, which is null if that is not known. */
  public boolean mustBeComplete(Supplier<@Nullable String> request) {
    if (missesCountIf.isEmpty() || missesCountIf.contains(ALWAYS)) {
      return !missesCountIf.isEmpty();
    }
    String json = request.get();
    return json == null || Pattern.compile(String.join("|", missesCountIf)).matcher(json).find();
  }

  private static Call callOf(UnaryOperator<QueryBuilder> around, SearchExecutionContext context)
      throws IOException {
    List<Call> seen = new ArrayList<>();
    QueryBuilder outer =
        around.apply(
            new MatchNoneQueryBuilder() {
              @Override
              protected Query doToQuery(SearchExecutionContext unused) {
                seen.addAll(stack());
                return new MatchNoDocsQuery();
              }
            });
    outer.toQuery(context);
    return seen.stream()
        .filter(
            call ->
                call.builder.equals(outer.getClass().getName()) && call.method.equals("doToQuery"))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "[" + outer.getName() + "] builds its clauses in an unknown way"));
  }

  private static List<Call> stack() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .map(
                        frame ->
                            new Call(
                                frame.getClassName(),
                                frame.getMethodName(),
                                frame.getByteCodeIndex()))
                    .toList());
  }
}
