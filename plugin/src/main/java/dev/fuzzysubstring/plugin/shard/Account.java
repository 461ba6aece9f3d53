package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.plugin.names.Names;
import org.elasticsearch.ElasticsearchWrapperException;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.rest.RestStatus;

/**
 * The memory of one search of a shard, on the request circuit breaker. Closing it releases all.
 *
 * <p>Elasticsearch builds a query before it tells a plugin of the search, and for some requests it
 * never does. So until the account is opened, the breaker is only asked whether what is kept fits.
 */
final class Account implements Guard {
  /** Small amounts are charged in steps, since the breaker is shared by all threads. */
  private static final long STEP = 16 << 10;

  private final CircuitBreaker breaker;
  private boolean open;

  // What is reserved for a while; what is kept until the end; and how far that has been paid for.
  private long reserved;
  private long kept;
  private long covered;

  Account(CircuitBreaker breaker) {
    this.breaker = breaker;
  }

  /** Charges bytes that stay in use until the search ends. */
  synchronized void keep(long bytes) {
    if (kept + bytes > covered) {
      long more = Math.max(STEP, kept + bytes - covered);
      try {
        breaker.addEstimateBytesAndMaybeBreak(open ? more : covered + more, Names.PLUGIN);
      } catch (CircuitBreakingException e) {
        throw new TooMuchMemoryException(e);
      }
      covered += more;
      breaker.addWithoutBreaking(open ? 0 : -covered);
    }
    kept += bytes;
  }

  /** Says whether it was closed until now. The caller then owes it a {@link #close}. */
  synchronized boolean open() {
    if (open) {
      return false;
    }
    open = true;
    breaker.addWithoutBreaking(covered);
    return true;
  }

  synchronized void close() {
    breaker.addWithoutBreaking(-reserved - covered);
    open = false;
    reserved = 0;
    kept = 0;
    covered = 0;
  }

  @Override
  public synchronized void reserve(long bytes) {
    breaker.addEstimateBytesAndMaybeBreak(bytes, Names.PLUGIN);
    reserved += bytes;
  }

  @Override
  public synchronized void release(long bytes) {
    long returned = Math.min(bytes, reserved);
    breaker.addWithoutBreaking(-returned);
    reserved -= returned;
  }

  /**
   * While they build a query, many versions turn the breaker's own exception into a 400. All let
   * this kind through, and show a wrapper's cause in its place.
   */
  @SuppressWarnings("serial")
  private static final class TooMuchMemoryException extends ParsingException
      implements ElasticsearchWrapperException {
    TooMuchMemoryException(CircuitBreakingException cause) {
      super(-1, -1, cause.getMessage(), cause);
    }

    @Override
    public RestStatus status() {
      return RestStatus.TOO_MANY_REQUESTS;
    }
  }
}
