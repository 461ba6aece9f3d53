package dev.fuzzysubstring.plugin.fetch;

import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import dev.fuzzysubstring.plugin.request.SubstringExtBuilder;
import dev.fuzzysubstring.plugin.shard.Clause;
import dev.fuzzysubstring.plugin.shard.ClauseQuery;
import dev.fuzzysubstring.plugin.shard.SubstringRescoreContext;
import java.util.ArrayList;
import java.util.List;
import org.elasticsearch.search.fetch.FetchContext;
import org.elasticsearch.search.rescore.RescoreContext;

/** Finds a request's clauses again in the fetch phase, which may run apart from the query phase. */
final class RequestClauses {
  private RequestClauses() {}

  /** Those of the query, then the rescorers, then {@code ext}. */
  static List<Clause> of(FetchContext context) {
    List<Clause> clauses = new ArrayList<>();
    if (context.parsedQuery() != null) {
      clauses.addAll(ClauseQuery.clausesOf(context.parsedQuery().query()));
    }
    for (RescoreContext rescorer : context.rescore()) {
      if (rescorer instanceof SubstringRescoreContext ours) {
        clauses.add(ours.clause());
      }
      rescorer
          .getParsedQueries()
          .forEach(query -> clauses.addAll(ClauseQuery.clausesOf(query.query())));
    }
    if (context.getSearchExt(FuzzySubstringPlugin.NAME) instanceof SubstringExtBuilder ext) {
      clauses.addAll(ext.bind(context.getSearchExecutionContext()));
    }
    return clauses;
  }
}
