package dev.fuzzysubstring.engine.sieve;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.costs.CostClasses;
import dev.fuzzysubstring.engine.measure.EditRule;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.symbols.Alphabet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query, prepared for the {@link Sieve}. Safe to share between threads. */
public final class SieveTarget {
  /** Beyond this, the strips would be mostly overlap. */
  private static final int LONGEST_SPAN = Sieve.CAPACITY / 16;

  final Metric metric;
  final Alphabet alphabet;

  /** Null if it goes through the 0/1 network. */
  final @Nullable CostClasses costs;

  /** The query's classes, for the network. */
  final byte[] rows;

  private final int[] query;
  private final List<EditRule> rules;

  private SieveTarget(
      int[] query, List<EditRule> rules, Metric metric, @Nullable CostClasses costs) {
    this.query = query;
    this.rules = rules;
    this.metric = metric;
    this.costs = costs;
    alphabet = new Alphabet(query);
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
        : new SieveTarget(query, List.of(), metric, null);
  }

  /**
   * For the weighted scan. Null unless the query has edits and is short.
   *
   * @param wordParts no span starts or ends between two of these
   */
  public static @Nullable SieveTarget weighted(
      int[] query, Criteria criteria, List<EditRule> rules, Metric metric, IntPredicate wordParts) {
    CostClasses costs = CostClasses.of(query, criteria, metric, wordParts);
    return costs == null ? null : new SieveTarget(query, rules, metric, costs);
  }

  public boolean isWeighted() {
    return costs != null;
  }

  public byte classOf(int symbol) {
    return costs != null ? costs.classOf(symbol) : Codes.classOfCode(alphabet.code(symbol));
  }

  /** Any other symbol has class 0, unless it is a word part. */
  public int[] symbols() {
    return IntStream.concat(
            IntStream.of(query),
            rules.stream().flatMap(rule -> rule.members().stream()).flatMapToInt(IntStream::of))
        .toArray();
  }
}
