package dev.fuzzysubstring.engine;

import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Objects;
import java.util.Optional;

/**
 * The part of a query and the span of a text that share most. Ends are exclusive.
 *
 * <p>For a part of k symbols, a span of n, their LCS length L, the gap penalty g and the minimum
 * similarity t, they share {@code L - t / (1 - t) * ((1 - g) (k - L) + g (n - L))}. So an exact
 * copy shares its length, and at t = 1 this is the longest common substring. Ties go to the pair
 * that ends first, in the text and then in the query, and then to the shorter, in the same order.
 *
 * @param similarity of the part and the span
 */
public record SharedPassage(
    int queryStart, int queryEnd, int start, int end, float shared, float similarity) {
  /**
   * Empty if no pair shares {@link Criteria#minShared()}. Takes memory linear in its input. Under
   * {@link Criteria#withMinPiece}, it is the best joined span.
   *
   * @throws IllegalArgumentException if the criteria lack that, or the query is shorter
   */
  public static Optional<SharedPassage> find(int[] query, int[] text, Criteria criteria) {
    if (criteria.minShared() == 0) {
      throw new IllegalArgumentException("a shared passage needs criteria with [min_shared]");
    }
    Budget budget = Budget.unlimited();
    Symbols symbols = new Symbols(budget);
    symbols.set(text);
    return Optional.ofNullable(
            Metrics.of(query, criteria)
                .newSearch(Kernels.best(), budget)
                .best(symbols, 0, text.length, null, null))
        .map(
            found -> {
              Found.Part part = Objects.requireNonNull(found.part());
              return new SharedPassage(
                  part.start(),
                  part.end(),
                  found.start(),
                  found.end(),
                  part.shared(),
                  part.similarity());
            });
  }
}
