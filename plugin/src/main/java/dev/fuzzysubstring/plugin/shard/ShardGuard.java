package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.span.Stage;
import dev.fuzzysubstring.plugin.Compat;
import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import dev.fuzzysubstring.plugin.stats.Counters;
import dev.fuzzysubstring.rescorer.internal.search.Observer;
import java.util.Set;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.jspecify.annotations.Nullable;

/** Connects a search to its task's cancellation, its timeout and the request circuit breaker. */
public class ShardGuard implements Guard {
  private final @Nullable IndexSearcher searcher;
  private final @Nullable CircuitBreaker breaker;

  private ShardGuard(SearchExecutionContext context) {
    searcher = context.searcher();
    breaker = context.getCircuitBreaker();
  }

  /** For the query phase: stops at a timeout too, and counts documents. */
  public static Guard forScoring(
      SearchExecutionContext context, Counters counters, Runnable furtherCheck) {
    return new Counting(context, counters, furtherCheck);
  }

  /** For the fetch phase, which must deliver the hits of a query phase that timed out. */
  public static Guard forFetching(SearchExecutionContext context) {
    return new ShardGuard(context) {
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
      Compat.checkCancelled(cancellable);
    }
  }

  @Override
  public void reserve(long bytes) {
    if (breaker != null) {
      breaker.addEstimateBytesAndMaybeBreak(bytes, FuzzySubstringPlugin.NAME);
    }
  }

  @Override
  public void release(long bytes) {
    if (breaker != null && bytes > 0) {
      breaker.addWithoutBreaking(-bytes);
    }
  }

  private static final class Counting extends ShardGuard implements Observer {
    private final Counters counters;
    private final Runnable furtherCheck;

    Counting(SearchExecutionContext context, Counters counters, Runnable furtherCheck) {
      super(context);
      this.counters = counters;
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
    public void skipped(int documents) {
      counters.skipped(documents);
    }
  }
}
