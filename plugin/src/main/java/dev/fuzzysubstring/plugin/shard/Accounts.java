package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.matching.Tally;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.NoopCircuitBreaker;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.elasticsearch.search.internal.SearchContext;
import org.jspecify.annotations.Nullable;

/** Where a node's searches record their memory and their work. It belongs to no request. */
public final class Accounts implements SearchOperationListener {
  private final Tally tally = new Tally();
  private final Map<SearchExecutionContext, ShardSearch> searches =
      Collections.synchronizedMap(new WeakHashMap<>());
  private volatile CircuitBreaker breaker = new NoopCircuitBreaker(CircuitBreaker.REQUEST);

  /** The breaker exists only once the node is being put together, which is before any search. */
  public void chargeTo(CircuitBreaker breaker) {
    this.breaker = breaker;
  }

  public ShardSearch of(SearchExecutionContext context) {
    return searches.computeIfAbsent(context, unused -> new ShardSearch(context, this));
  }

  /** For the fetch phase, which must deliver the hits of a query phase that timed out. */
  public Guard fetchGuard(@Nullable IndexSearcher searcher) {
    Runnable checks =
        () -> {
          try {
            ShardGuard.check(searcher);
          } catch (ContextIndexSearcher.TimeExceededException ignored) {
            // With one shard both phases share a searcher. It checks for cancellation first.
          }
        };
    return new ShardGuard(checks, breaker);
  }

  public Tally tally() {
    return tally;
  }

  CircuitBreaker breaker() {
    return breaker;
  }

  @Override
  public void onPreQueryPhase(SearchContext phase) {
    ifOurs(phase, search -> search.start(phase, true));
  }

  @Override
  public void onQueryPhase(SearchContext phase, long nanos) {
    ifOurs(phase, search -> search.finishQuerying(phase));
  }

  @Override
  public void onPreFetchPhase(SearchContext phase) {
    ifOurs(phase, search -> search.start(phase, false));
  }

  private void ifOurs(SearchContext phase, Consumer<ShardSearch> action) {
    Optional.ofNullable(searches.get(phase.getSearchExecutionContext())).ifPresent(action);
  }
}
