package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.plugin.compat.RequestMemory;
import dev.fuzzysubstring.plugin.field.MappedText;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.jspecify.annotations.Nullable;

/**
 * One set of match parameters, bound to one field of a shard's mapping.
 *
 * @param field the field as the request names it
 * @param name the request's {@code _name}
 */
public record Clause(
    String field,
    float boost,
    MappedText text,
    CompiledPattern pattern,
    int maxMatches,
    @Nullable String name) {

  /**
   * Charges what the clause keeps until the request ends, which adds up in a query of thousands.
   */
  public void chargeTo(SearchExecutionContext context, Accounts accounts) {
    RequestMemory.charge(context, bytes(), Names.PLUGIN, accounts.breaker());
  }

  public long bytes() {
    return pattern.matcherBytes();
  }
}
