package dev.fuzzysubstring.plugin.insides;

import org.elasticsearch.search.internal.ContextIndexSearcher;

/** Runs a searcher's checks for cancellation and timeouts, which are public since 9.5. */
public final class Cancellation {
  private Cancellation() {}

  public static void check(ContextIndexSearcher searcher) {
    searcher.checkCancelled();
  }
}
