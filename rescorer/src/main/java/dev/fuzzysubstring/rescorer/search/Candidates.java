package dev.fuzzysubstring.rescorer.search;

import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * How many passages a query compares.
 *
 * @param filter the documents that can match at all
 * @param among the documents to choose passages from: those of the filter, or fewer of them if the
 *     search leaves out the rest anyway
 */
public record Candidates(int count, @Nullable Query filter, @Nullable Query among) {
  private static final int MAX_COUNT = 100_000;

  public Candidates {
    requireValid(count);
  }

  public static void requireValid(int count) {
    if (count < 1 || count > MAX_COUNT) {
      throw new IllegalArgumentException(
          "[num_candidates] must be from 1 to " + MAX_COUNT + ", got [" + count + "]");
    }
  }
}
