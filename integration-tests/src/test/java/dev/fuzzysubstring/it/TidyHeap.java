package dev.fuzzysubstring.it;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Collects the shared node's garbage after any test that leaves much of it. Elasticsearch's parent
 * breaker counts garbage too, and would refuse a request of whichever test comes next.
 */
public final class TidyHeap implements AfterEachCallback {
  private static final long MAX_OLD_GENERATION_BYTES = 200 << 20;

  @Override
  public void afterEach(ExtensionContext context) {
    if (TestNode.isRealAndStarted()
        && TestNode.stats("/_nodes/stats/jvm").at("/jvm/mem/pools/old/used_in_bytes").asLong()
            > MAX_OLD_GENERATION_BYTES) {
      TestNode.liveHeap();
    }
  }
}
