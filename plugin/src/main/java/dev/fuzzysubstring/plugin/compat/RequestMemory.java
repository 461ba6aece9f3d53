package dev.fuzzysubstring.plugin.compat;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.elasticsearch.ElasticsearchWrapperException;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.rest.RestStatus;
import org.jspecify.annotations.Nullable;

/** Charges memory that a search keeps until it ends. */
public final class RequestMemory {
  /** It came in patch releases of each line, so no folder of sources can stand for it. */
  private static final @Nullable MethodHandle CHARGE = findCharge();

  /** Without that method: what each running search has asked for. */
  private static final Map<SearchExecutionContext, Long> TOTALS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private RequestMemory() {}

  /**
   * Where Elasticsearch would not release it, the breaker is only asked whether the search's total
   * fits.
   */
  public static void charge(
      SearchExecutionContext context, long bytes, String label, CircuitBreaker breaker) {
    try {
      if (CHARGE == null) {
        long total = TOTALS.merge(context, bytes, Long::sum);
        breaker.addEstimateBytesAndMaybeBreak(total, label);
        breaker.addWithoutBreaking(-total);
      } else {
        CHARGE.invokeExact(context, bytes, label);
      }
    } catch (CircuitBreakingException e) {
      throw new TooMuchMemoryException(e);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError("addCircuitBreakerMemory threw what it does not declare", e);
    }
  }

  private static @Nullable MethodHandle findCharge() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(
              SearchExecutionContext.class,
              "addCircuitBreakerMemory",
              MethodType.methodType(void.class, long.class, String.class));
    } catch (NoSuchMethodException | IllegalAccessException e) {
      return null;
    }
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
