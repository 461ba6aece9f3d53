package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.plugin.insides.TimedRescoreContext;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.search.Formula;
import dev.fuzzysubstring.rescorer.search.Rescoring;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;
import org.elasticsearch.search.rescore.RescoreContext;
import org.jspecify.annotations.Nullable;

/** Fits rescoring to Elasticsearch's interface. */
public final class SubstringRescoreContext extends TimedRescoreContext {
  private final Clause clause;
  private final Formula formula;
  private final Accounts accounts;
  // Concurrent, since top_hits rescores with this same context, from each slice's thread.
  private final Set<Integer> inWindow = ConcurrentHashMap.newKeySet();

  public SubstringRescoreContext(
      int windowSize, Clause clause, Formula formula, Accounts accounts) {
    super(windowSize);
    this.clause = clause;
    this.formula = formula;
    this.accounts = accounts;
    super.setRescoredDocs(inWindow);
  }

  public Clause clause() {
    return clause;
  }

  /** Elasticsearch carries the window over to a separate fetch phase this way. */
  @Override
  public void setRescoredDocs(@Nullable Set<Integer> docs) {
    if (docs != null) {
      inWindow.addAll(docs);
    }
  }

  @Override
  protected TopDocs rescore(TopDocs hits, IndexSearcher searcher) throws IOException {
    Host host = ShardGuard.forScoring(searcher, accounts, this::checkCancellation);
    TopDocs rescored =
        new Rescoring(clause.pattern(), clause.text().forScoring(), formula, host)
            .rescoreWindow(searcher, hits, getWindowSize());
    for (int rank = 0; rank < hits.scoreDocs.length; rank++) {
      if (rank < getWindowSize()) {
        inWindow.add(hits.scoreDocs[rank].doc);
      } else {
        inWindow.remove(hits.scoreDocs[rank].doc);
      }
    }
    return rescored;
  }

  @Override
  public Explanation explain(
      int doc, IndexSearcher searcher, RescoreContext context, Explanation firstStage)
      throws IOException {
    var explainer =
        new Rescoring(
            clause.pattern(),
            clause.text().forSpans(),
            formula,
            Host.uncounted(ShardGuard.forFetching(searcher, accounts)));
    return isRescored(doc)
        ? explainer.explain(searcher, firstStage, doc)
        : explainer.explainPastWindow(firstStage);
  }
}
