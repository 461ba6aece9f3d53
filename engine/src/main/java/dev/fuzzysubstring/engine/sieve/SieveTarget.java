package dev.fuzzysubstring.engine.sieve;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.CostBounds;
import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.PricedQuery;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A query, prepared for the {@link Sieve}. It works out no bounds until a search asks, so that a
 * timeout covers that. Safe to share between threads.
 */
public final class SieveTarget {
  static final int LONGEST_WEIGHTED_QUERY = 64;

  /** Without rules, the 0/1 network rules out as much of a longer query, in less time. */
  private static final int LONGEST_PLAIN_QUERY = 10;

  /** Beyond this, the strips would be mostly overlap. */
  private static final int LONGEST_SPAN = Sieve.CAPACITY / 16;

  final Metric metric;
  final Alphabet alphabet;

  /** Null if the query goes through the 0/1 network. */
  final @Nullable PricedQuery costs;

  /** The query's classes, for the network. */
  final byte[] rows;

  private final int[] query;
  private final IntPredicate wordParts;
  private volatile byte @Nullable [] insideWords;

  private SieveTarget(
      int[] query, Metric metric, @Nullable PricedQuery costs, IntPredicate wordParts) {
    this.query = query;
    this.metric = metric;
    this.costs = costs;
    this.wordParts = wordParts;
    Alphabet known = metric.alphabet();
    boolean isSame =
        IntStream.range(0, query.length).allMatch(k -> known.code(query[k]) == known.query()[k]);
    alphabet = isSame ? known : new Alphabet(query);
    rows = new byte[query.length];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = Codes.classOfCode(alphabet.query()[row]);
    }
  }

  /** For the 0/1 network. Null if the metric has no use for it, or its matches can be too long. */
  public static @Nullable SieveTarget of(int[] query, Metric metric) {
    return metric.sieveBound(0) == null
            || Math.max(query.length, metric.longestSpan(0)) > LONGEST_SPAN
        ? null
        : new SieveTarget(query, metric, null, symbol -> false);
  }

  /**
   * For the weighted scan. Null unless the query has edits and is short.
   *
   * @param wordParts no span starts or ends between two of these
   */
  public static @Nullable SieveTarget weighted(
      int[] query, Criteria criteria, Metric metric, IntPredicate wordParts) {
    int longest = metric.sieveBound(0) == null ? LONGEST_WEIGHTED_QUERY : LONGEST_PLAIN_QUERY;
    if (!criteria.isLevenshtein() || query.length > longest) {
      return null;
    }
    PricedQuery costs =
        Objects.requireNonNullElseGet(
            metric.priced(), () -> new PricedQuery(query, criteria, CostTable.NONE));
    return costs.limit(0) <= CostBounds.HIGHEST_LIMIT
        ? new SieveTarget(query, metric, costs, wordParts)
        : null;
  }

  /** The bytes that this holds, or will, beside those of its metric. */
  public long bytes() {
    boolean hasOwnCosts = costs != null && metric.priced() == null;
    return 200
        + 5L * query.length
        + (alphabet.equals(metric.alphabet()) && !hasOwnCosts ? 0 : alphabet.bytes())
        + (costs != null && hasOwnCosts ? costs.bytes() : 0);
  }

  public boolean isWeighted() {
    return costs != null;
  }

  public byte classOf(int symbol) {
    if (costs == null) {
      return Codes.classOfCode(alphabet.code(symbol));
    }
    byte own = costs.bounds().classOf(symbol);
    return own == 0 && wordParts.test(symbol) ? CostBounds.SPARE_CLASS : own;
  }

  /** The symbols that may have a class of their own. Any other has class 0, or is a word part. */
  public int[] symbols() {
    return costs == null ? query : costs.namedSymbols().toArray();
  }

  /** For each class: all bits if all its symbols are word parts, and else none. */
  byte[] insideWords() {
    byte[] known = insideWords;
    if (known == null) {
      byte[] table = new byte[CostBounds.TABLE];
      Arrays.fill(table, 1, table.length, (byte) -1);
      IntStream.of(symbols()).filter(wordParts.negate()).forEach(next -> table[classOf(next)] = 0);
      insideWords = known = table;
    }
    return known;
  }
}
