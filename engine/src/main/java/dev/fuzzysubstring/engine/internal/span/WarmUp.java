package dev.fuzzysubstring.engine.internal.span;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.Alphabet;
import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.Symbols;
import dev.fuzzysubstring.engine.internal.kernel.Kernel;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Gets the JIT to compile the kernels before the first real search. Until it has, the Vector API
 * runs as ordinary Java on heap objects, far slower than scalar code.
 */
public final class WarmUp {
  private static final int ROUNDS = 400;

  private WarmUp() {}

  /** Searches synthetic text by both metrics. */
  public static void run(Kernel kernel, BooleanSupplier stopped) {
    Random random = new Random(0);
    Symbols text = new Symbols(Budget.unlimited());
    for (int round = 0; round < ROUNDS && !stopped.getAsBoolean(); round++) {
      int[] symbols = random.ints(200 + random.nextInt(5000), 'a', 'z').toArray();
      int[] query = Arrays.copyOfRange(symbols, 20, 28 + random.nextInt(150));
      query[query.length / 2] = ' ';
      text.set(symbols);
      Criteria criteria =
          (round % 3 == 0 ? Criteria.levenshtein() : Criteria.lcs())
              .withMinSimilarity(round % 2 * 0.7);
      SpanSearch search =
          SpanSearch.create(new Alphabet(query), criteria, kernel, Budget.unlimited());
      for (int from = 0; from < 200; from += 10) {
        search.best(text, from, symbols.length, null, null);
      }
    }
  }
}
