package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.insides.Cancellation;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.matching.Host;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.jspecify.annotations.Nullable;

/** Connects a search to its task's cancellation, its timeout and the request circuit breaker. */
public record ShardGuard(Runnable checks, CircuitBreaker breaker) implements Guard {
  /** For the query phase: stops at a timeout too, and counts documents. */
  public static Host forScoring(IndexSearcher searcher, Accounts accounts, Runnable furtherCheck) {
    Runnable checks =
        () -> {
          check(searcher);
          furtherCheck.run();
        };
    return new Host(new ShardGuard(checks, accounts.breaker()), accounts.tally());
  }

  /** For the fetch phase, which must deliver the hits of a query phase that timed out. */
  public static Guard forFetching(@Nullable IndexSearcher searcher, Accounts accounts) {
    Runnable checks =
        () -> {
          try {
            check(searcher);
          } catch (ContextIndexSearcher.TimeExceededException ignored) {
            // With one shard both phases share a searcher. It checks for cancellation first.
          }
        };
    return new ShardGuard(checks, accounts.breaker());
  }

  @Override
  public void checkpoint() {
    checks.run();
  }

  @Override
  public void reserve(long bytes) {
    breaker.addEstimateBytesAndMaybeBreak(bytes, Names.PLUGIN);
  }

  @Override
  public void release(long bytes) {
    if (bytes > 0) {
      breaker.addWithoutBreaking(-bytes);
    }
  }

  private static void check(@Nullable IndexSearcher searcher) {
    if (searcher instanceof ContextIndexSearcher cancellable) {
      Cancellation.check(cancellable);
    }
  }
}
