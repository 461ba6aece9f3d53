package dev.fuzzysubstring.engine;

import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Optional;

/**
 * Finds the substring of a text that best matches a query, exactly.
 *
 * <pre>{@code
 * var finder = new SubstringFinder("lantern".codePoints().toArray(), Criteria.lcs());
 * finder.find("old lantrn oil".codePoints().toArray()); // Span[start=4, end=10, ...]
 * }</pre>
 *
 * <p>A finder reuses its buffers from text to text, so each thread needs its own.
 */
public final class SubstringFinder {
  private final Symbols symbols;
  private final SpanSearch search;

  /** Prepares a query of 1 to 1,000,000 symbols. Any {@code int} is a symbol. */
  public SubstringFinder(int[] query, Criteria criteria) {
    Budget budget = Budget.unlimited();
    symbols = new Symbols(budget);
    search = Metrics.of(query, criteria).newSearch(Kernels.best(), budget);
  }

  /** The best span of the text, if one meets the criteria. */
  public Optional<Span> find(int[] text) {
    symbols.set(text);
    return Optional.ofNullable(search.best(symbols, 0, text.length, null, null))
        .map(found -> new Span(found.start(), found.end(), found.ownSimilarity()));
  }
}
