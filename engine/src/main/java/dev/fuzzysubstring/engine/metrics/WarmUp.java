package dev.fuzzysubstring.engine.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.kernel.Kernel;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.sieve.Codes;
import dev.fuzzysubstring.engine.sieve.Sieve;
import dev.fuzzysubstring.engine.sieve.SieveTarget;
import dev.fuzzysubstring.engine.sieve.Translator;
import dev.fuzzysubstring.engine.sieve.TripleTranslator;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Gets the JIT to compile the kernels before the first real search. Until it has, the Vector API
 * runs as ordinary Java on heap objects, far slower than scalar code.
 */
public final class WarmUp {
  private static final int ROUNDS = 400;

  private WarmUp() {}

  /** Searches synthetic text by each metric. */
  public static void run(Kernel kernel, BooleanSupplier stopped) {
    Random random = new Random(0);
    Symbols text = new Symbols(Budget.unlimited());
    Sieve sieve = kernel.sieves() ? new Sieve() : null;
    for (int round = 0; round < ROUNDS && !stopped.getAsBoolean(); round++) {
      int[] symbols = random.ints(200 + random.nextInt(5000), 'a', 'z').toArray();
      int[] query = Arrays.copyOfRange(symbols, 20, 28 + random.nextInt(150));
      query[query.length / 2] = ' ';
      text.set(symbols);
      Criteria criteria =
          (round % 3 == 0 ? Criteria.levenshtein() : Criteria.lcs())
              .withMinSimilarity(round % 2 * 0.7);
      SpanSearch search = Metrics.of(query, criteria).newSearch(kernel, Budget.unlimited());
      for (int from = 0; from < 200; from += 10) {
        search.best(text, from, symbols.length, null, null);
      }
      EditRule rule =
          new EditRule(List.of(new int[] {query[0]}, new int[] {'a', 'b'}, new int[0]), 4);
      int[] name = Arrays.copyOf(query, 8);
      Criteria priced = Criteria.levenshtein().withTranspositions();
      Metric byCosts = Metrics.of(name, priced, new CostTable(List.of(rule)));
      byCosts.newSearch(kernel, Budget.unlimited()).best(text, 0, symbols.length, null, null);
      // The odd threshold has points that need wider lanes.
      Metrics.of(
              query,
              Criteria.lcs().withMinShared(4).withMinSimilarity(round % 2 == 0 ? 0.7 : 0.70001))
          .newSearch(kernel, Budget.unlimited())
          .best(text, 0, 200, null, null);
      if (sieve != null) {
        sieve(
            sieve,
            Objects.requireNonNull(
                SieveTarget.of(query, Metrics.of(query, criteria.withMinSimilarity(0.7)))),
            random);
        sieve.scan(
            Objects.requireNonNull(
                SieveTarget.weighted(name, priced, byCosts, Character::isLetter)),
            0,
            Budget.unlimited());
      }
    }
  }

  private static void sieve(Sieve sieve, SieveTarget target, Random random) {
    String letters = random.nextBoolean() ? "made-up text, " : "синтетический текст, ";
    byte[] text = ("  " + letters.repeat(50)).getBytes(UTF_8);
    byte[] table = new byte[0x10000];
    for (int k = 0; k < 0x800; k++) {
      table[k] = k == ',' ? Codes.NOTHING : k == ' ' ? Codes.JOINS : (byte) random.nextInt(26);
    }
    byte[] codes = new byte[text.length];
    Translator translator = new Translator((codePoint, start, into) -> false);
    sieve.clear();
    for (int chunk = 0; chunk < 60; chunk++) {
      sieve.add(codes, translator.translate(text, 2, 500, table, codes, 0));
    }
    byte[] kana = "合成の文字列です".repeat(50).getBytes(UTF_8);
    TripleTranslator triples = new TripleTranslator();
    triples.prepare(new int[] {'文'});
    for (int chunk = 0; chunk < 30; chunk++) {
      triples.translate(kana, 0, 600, table, codes, 0);
    }
    sieve.scan(target, 0, Budget.unlimited());
  }
}
