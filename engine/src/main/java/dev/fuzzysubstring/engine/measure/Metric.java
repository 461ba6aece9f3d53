package dev.fuzzysubstring.engine.measure;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.PricedQuery;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A way of scoring spans against one query: the exact search, and all that other steps must know of
 * it. Immutable.
 */
public interface Metric {
  /** Keeps every product of lengths and thresholds within a {@code long}. */
  int MAX_QUERY_LENGTH = 1_000_000;

  /** Every match has {@code L - density * n >= goal}, in units of 1 / {@link ZeroOneScan#SCALE}. */
  record Bound(int density, long goal) {}

  /** A number that went into a similarity. */
  record Factor(Number value, String meaning) {}

  /** How a similarity comes about. */
  record Derivation(String formula, List<Factor> factors) {}

  /** The query, compiled. */
  Alphabet alphabet();

  /** The bytes that this holds, or will once it has searched, beside a shared table of costs. */
  default long bytes() {
    return alphabet().bytes();
  }

  /** Null unless rules or transpositions price the edits. */
  default @Nullable PricedQuery priced() {
    return null;
  }

  /** A search with buffers of its own, for one thread. */
  SpanSearch newSearch(Kernel kernel, Budget budget);

  /** The bytes that such a search holds, beside the buffers that it charges to its budget. */
  long searchBytes();

  /** No match that also reaches this similarity is longer. */
  int longestSpan(double minimum);

  /** What the sieve may ask of matches that also reach this similarity; null if it cannot help. */
  @Nullable Bound sieveBound(double minimum);

  /**
   * At how many of its positions the query has a gram of this size that a match must hold. It may
   * be 0 or less.
   */
  long sharedGrams(int size);

  /** The fewest symbols of the query that a match takes in, if it need not take in all. */
  default OptionalInt shortestPart() {
    return OptionalInt.empty();
  }

  /**
   * How a match is likely to be written, the likeliest first. None unless that may be far from how
   * the query is.
   */
  default List<String> writings() {
    return List.of();
  }

  Derivation explain(Found span);

  /** The parameter that a span must live up to, and its value. */
  String threshold();

  /** The criteria of this way of scoring, with no threshold. */
  Criteria loosest();

  /** What a span reports beside its place and similarity, by the names that responses use. */
  default Map<String, Number> details(Found span) {
    return Map.of();
  }
}
