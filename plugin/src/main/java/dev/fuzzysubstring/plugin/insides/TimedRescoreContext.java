package dev.fuzzysubstring.plugin.insides;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.query.QueryPhase;
import org.elasticsearch.search.query.SearchTimeoutException;
import org.elasticsearch.search.rescore.RescoreContext;
import org.elasticsearch.search.rescore.Rescorer;
import org.jspecify.annotations.Nullable;

/**
 * A rescorer that keeps to the timeout in {@code top_hits} too. Elasticsearch mutes its own check
 * there, though each bucket's whole window is rescored. So this adds a check to the searcher, and
 * reports the timeout itself.
 */
public abstract class TimedRescoreContext extends RescoreContext implements Rescorer {
  @SuppressWarnings("serial")
  private static final class LateException extends RuntimeException {}

  /** The threads that are rescoring for {@code top_hits}. */
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

  private @Nullable SearchContext search;

  @SuppressWarnings("NullAway") // The rescorer is this object, which cannot be passed up yet.
  protected TimedRescoreContext(int windowSize) {
    super(windowSize, null);
  }

  /** May change the hits that it is given. */
  protected abstract TopDocs rescore(TopDocs hits, IndexSearcher searcher) throws IOException;

  /** Is called as the query phase starts. */
  final void keepTimeoutOf(SearchContext search) {
    if (search.aggregations() != null && QueryPhase.getTimeoutCheck(search) != null) {
      this.search = search;
      long deadline = search.getRelativeTimeInMillis() + search.timeout().millis();
      search
          .searcher()
          .addQueryCancellation(
              () -> {
                if (threads.contains(Thread.currentThread())
                    && search.getRelativeTimeInMillis() > deadline) {
                  throw new LateException();
                }
              });
    }
  }

  @Override
  public final Rescorer rescorer() {
    return this;
  }

  @Override
  public final TopDocs rescore(TopDocs hits, IndexSearcher searcher, RescoreContext context)
      throws IOException {
    // The search's own hits are rescored once it has them, and aggregations before that.
    if (search == null || !search.queryResult().hasConsumedTopDocs()) {
      return rescore(hits, searcher);
    }
    ScoreDoc[] copies =
        Stream.of(hits.scoreDocs)
            .map(hit -> new ScoreDoc(hit.doc, hit.score, hit.shardIndex))
            .toArray(ScoreDoc[]::new);
    threads.add(Thread.currentThread());
    try {
      Cancellation.check(search.searcher());
      return rescore(new TopDocs(hits.totalHits, copies), searcher);
    } catch (LateException e) {
      SearchTimeoutException.handleTimeout(
          search.request().allowPartialSearchResults(), search.shardTarget(), search.queryResult());
      return hits;
    } finally {
      threads.remove(Thread.currentThread());
    }
  }
}
