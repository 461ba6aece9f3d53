package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.insides.Cancellation;
import dev.fuzzysubstring.plugin.names.Names;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.jspecify.annotations.Nullable;

/** Connects a search to its task's cancellation, its timeout and the request circuit breaker. */
record ShardGuard(Runnable checks, CircuitBreaker breaker) implements Guard {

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

  static void check(@Nullable IndexSearcher searcher) {
    if (searcher instanceof ContextIndexSearcher cancellable) {
      Cancellation.check(cancellable);
    }
  }
}
