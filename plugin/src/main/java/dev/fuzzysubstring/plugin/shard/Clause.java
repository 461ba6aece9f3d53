package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import dev.fuzzysubstring.plugin.field.MappedText;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/**
 * One set of match parameters, bound to a shard's mapping.
 *
 * @param field the field as the request names it
 * @param name the request's {@code _name}
 */
public record Clause(
    String field, MappedText text, FuzzyPattern pattern, int maxMatches, @Nullable String name) {
  /** A matcher's buffers for a document of ordinary length. */
  private static final int BYTES_PER_CLAUSE = 32 << 10;

  private static final int BYTES_PER_QUERY_SYMBOL = 80;

  /**
   * Charges what the clause keeps until the request ends, which adds up in a query of thousands.
   */
  public void chargeTo(SearchExecutionContext context) {
    context.addCircuitBreakerMemory(bytes(), FuzzySubstringPlugin.NAME);
  }

  public long bytes() {
    return BYTES_PER_CLAUSE + (long) BYTES_PER_QUERY_SYMBOL * pattern.compiled().symbols().length;
  }
}
