package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.plugin.compat.RequestMemory;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.matching.Tally;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.NoopCircuitBreaker;
import org.elasticsearch.index.query.SearchExecutionContext;

/** Where a node's searches record their memory and their work. It belongs to no request. */
public final class Accounts {
  private final Tally tally = new Tally();
  private volatile CircuitBreaker breaker = new NoopCircuitBreaker(CircuitBreaker.REQUEST);

  /** The breaker exists only once the node is being put together, which is before any search. */
  public void chargeTo(CircuitBreaker breaker) {
    this.breaker = breaker;
  }

  /**
   * Charges what a search keeps until it ends, which adds up in a query of thousands of clauses.
   */
  public void charge(SearchExecutionContext search, long bytes) {
    RequestMemory.charge(search, bytes, Names.PLUGIN, breaker);
  }

  public Tally tally() {
    return tally;
  }

  public CircuitBreaker breaker() {
    return breaker;
  }
}
