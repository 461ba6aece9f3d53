package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.plugin.stats.Counters;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.NoopCircuitBreaker;

/** Where a node's searches record their memory and their work. It belongs to no request. */
public final class Accounts {
  private final Counters counters = new Counters();
  private volatile CircuitBreaker breaker = new NoopCircuitBreaker(CircuitBreaker.REQUEST);

  /** The breaker exists only once the node is being put together, which is before any search. */
  public void chargeTo(CircuitBreaker breaker) {
    this.breaker = breaker;
  }

  public Counters counters() {
    return counters;
  }

  public CircuitBreaker breaker() {
    return breaker;
  }
}
