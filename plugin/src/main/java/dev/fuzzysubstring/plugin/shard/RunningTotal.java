package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import org.elasticsearch.index.query.SearchExecutionContext;

/**
 * Memory that piles up during a fetch, such as spans. Each addition asks the breaker whether the
 * total fits. It is not left charged, since a fetch has no end at which to release it.
 */
public final class RunningTotal {
  private final Guard guard;
  private long total;

  public RunningTotal(SearchExecutionContext context) {
    guard = ShardGuard.forFetching(context);
  }

  public void add(long bytes) {
    total += bytes;
    guard.reserve(total);
    guard.release(total);
  }
}
