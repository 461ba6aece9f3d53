package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;

/**
 * Memory that piles up during a fetch, such as spans. Each addition asks the breaker whether the
 * total fits. It is not left charged, since a fetch has no end at which to release it.
 */
public final class RunningTotal {
  private final Guard guard;
  private long total;

  public RunningTotal(Guard guard) {
    this.guard = guard;
  }

  public void add(long bytes) {
    total += bytes;
    guard.reserve(total);
    guard.release(total);
  }
}
