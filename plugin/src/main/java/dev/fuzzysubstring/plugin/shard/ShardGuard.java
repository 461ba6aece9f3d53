package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.span.Stage;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.plugin.stats.Counters;
import dev.fuzzysubstring.rescorer.internal.match.Observer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.index.mapper.IdFieldMapper;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.jspecify.annotations.Nullable;

/** Connects a search to its task's cancellation, its timeout and the request circuit breaker. */
public class ShardGuard implements Guard {
  private final @Nullable IndexSearcher searcher;
  private final CircuitBreaker breaker;

  private ShardGuard(@Nullable IndexSearcher searcher, Accounts accounts) {
    this.searcher = searcher;
    this.breaker = accounts.breaker();
  }

  /** For the query phase: stops at a timeout too, and counts documents. */
  public static Guard forScoring(IndexSearcher searcher, Accounts accounts, Runnable furtherCheck) {
    return new Counting(searcher, accounts, furtherCheck);
  }

  /** For the fetch phase, which must deliver the hits of a query phase that timed out. */
  public static Guard forFetching(@Nullable IndexSearcher searcher, Accounts accounts) {
    return new ShardGuard(searcher, accounts) {
      @Override
      public void checkpoint() {
        try {
          super.checkpoint();
        } catch (ContextIndexSearcher.TimeExceededException ignored) {
          // With one shard both phases share a searcher. It checks for cancellation first.
        }
      }
    };
  }

  @Override
  public void checkpoint() {
    if (searcher instanceof ContextIndexSearcher cancellable) {
      checkCancelled(cancellable);
    }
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

  /**
   * Before 9.5 the searcher's checks are private, but its readers run them for each new terms enum.
   */
  private static void checkCancelled(ContextIndexSearcher searcher) {
    try {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        Terms ids = leaf.reader().terms(IdFieldMapper.NAME);
        if (ids != null) {
          ids.iterator();
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Counting extends ShardGuard implements Observer {
    private final Counters counters;
    private final Runnable furtherCheck;

    Counting(IndexSearcher searcher, Accounts accounts, Runnable furtherCheck) {
      super(searcher, accounts);
      this.counters = accounts.counters();
      this.furtherCheck = furtherCheck;
    }

    @Override
    public void checkpoint() {
      super.checkpoint();
      furtherCheck.run();
    }

    @Override
    public void scored(Set<Stage> stages) {
      counters.scored(stages);
    }

    @Override
    public void drew(long postings, int passages) {
      counters.drew(postings, passages);
    }

    @Override
    public void skipped(int documents) {
      counters.skipped(documents);
    }
  }
}
