package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.insides.Cancellation;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.matching.Host;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.lucene.index.ElasticsearchLeafReader;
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
    Guard guard = new ShardGuard(checks, accounts.breaker());
    // The counts would tell what the hidden documents hold.
    return searcher.getIndexReader().leaves().stream().anyMatch(ShardGuard::hidesDocuments)
        ? Host.uncounted(guard)
        : new Host(guard, accounts.tally());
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

  /** Document-level security wraps the shard's reader in one with fewer live documents. */
  private static boolean hidesDocuments(LeafReaderContext leaf) {
    LeafReader shard = ElasticsearchLeafReader.getElasticsearchLeafReader(leaf.reader());
    return shard != null && shard.numDocs() != leaf.reader().numDocs();
  }

  private static void check(@Nullable IndexSearcher searcher) {
    if (searcher instanceof ContextIndexSearcher cancellable) {
      Cancellation.check(cancellable);
    }
  }
}
