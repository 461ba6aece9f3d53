package dev.fuzzysubstring.plugin.insides;

import dev.fuzzysubstring.rescorer.search.DocsQuery;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopDocs;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.rescore.QueryRescorer;
import org.elasticsearch.search.rescore.QueryRescorer.QueryRescoreContext;
import org.elasticsearch.search.rescore.RescoreContext;
import org.jspecify.annotations.Nullable;

/**
 * The built-in rescorer, with its query confined to the window. Left alone, it advances the query
 * from each hit to its next match, which for one of ours means reading every document between.
 * Elasticsearch has no hook for this, so a listener swaps it in the search's list.
 */
public final class WindowedRescoreContext extends TimedRescoreContext {
  private final QueryRescoreContext original;

  /** Steps in for the built-in rescorers whose query holds one of ours, and for no others. */
  public static SearchOperationListener installer(Predicate<Query> holdsOurs) {
    return new SearchOperationListener() {
      @Override
      public void onPreQueryPhase(SearchContext search) {
        List<RescoreContext> rescorers = search.rescore();
        for (int k = 0; k < rescorers.size(); k++) {
          if (rescorers.get(k) instanceof QueryRescoreContext builtIn
              && holdsOurs.test(builtIn.parsedQuery().query())) {
            rescorers.set(k, new WindowedRescoreContext(builtIn));
          }
          if (rescorers.get(k) instanceof TimedRescoreContext ours) {
            ours.keepTimeoutOf(search);
          }
        }
      }
    };
  }

  private WindowedRescoreContext(QueryRescoreContext original) {
    super(original.getWindowSize());
    this.original = original;
  }

  @Override
  public List<ParsedQuery> getParsedQueries() {
    return original.getParsedQueries();
  }

  @Override
  public void setRescoredDocs(@Nullable Set<Integer> docs) {
    super.setRescoredDocs(docs);
    original.setRescoredDocs(docs);
  }

  @Override
  protected TopDocs rescore(TopDocs hits, IndexSearcher searcher) throws IOException {
    int[] window =
        Stream.of(hits.scoreDocs)
            .limit(getWindowSize())
            .mapToInt(hit -> hit.doc)
            .sorted()
            .toArray();
    Query confined =
        new BooleanQuery.Builder()
            .add(original.parsedQuery().query(), Occur.MUST)
            .add(new DocsQuery(window), Occur.FILTER)
            .build();
    // A copy, since top_hits rescores with this same context from each slice's thread.
    QueryRescoreContext copy = new QueryRescoreContext(getWindowSize());
    copy.setQuery(new ParsedQuery(confined));
    copy.setQueryWeight(original.queryWeight());
    copy.setRescoreQueryWeight(original.rescoreQueryWeight());
    copy.setScoreMode(original.scoreMode());
    copy.setCancellationChecker(this::checkCancellation);
    TopDocs rescored = QueryRescorer.INSTANCE.rescore(hits, searcher, copy);
    setRescoredDocs(copy.getRescoredDocs());
    return rescored;
  }

  @Override
  public Explanation explain(
      int doc, IndexSearcher searcher, RescoreContext context, Explanation firstStage)
      throws IOException {
    return QueryRescorer.INSTANCE.explain(doc, searcher, original, firstStage);
  }
}
