package dev.fuzzysubstring.engine.internal.costs;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.measure.Metric;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A short query with edits, as {@link CostStrips} takes it. It works nothing out until a search
 * asks, so that a timeout covers that. Safe to share between threads.
 */
public final class CostClasses {
  static final int LONGEST_QUERY = 64;

  /** Without rules, the 0/1 network rules out as much of a longer query, in less time. */
  private static final int LONGEST_PLAIN_QUERY = 10;

  private final CostMetric metric;
  private final IntPredicate wordParts;
  private volatile byte @Nullable [] insideWords;

  private CostClasses(CostMetric metric, IntPredicate wordParts) {
    this.metric = metric;
    this.wordParts = wordParts;
  }

  /** Null unless the strips suit the query. No span starts or ends between two word parts. */
  public static @Nullable CostClasses of(
      int[] query, Criteria criteria, Metric metric, IntPredicate wordParts) {
    int longest = metric.sieveBound(0) == null ? LONGEST_QUERY : LONGEST_PLAIN_QUERY;
    if (!criteria.isLevenshtein() || query.length > longest) {
      return null;
    }
    CostMetric priced =
        metric instanceof CostMetric own ? own : new CostMetric(query, criteria, List.of());
    return CostScan.marksEnds(priced.limit(0)) ? new CostClasses(priced, wordParts) : null;
  }

  public byte classOf(int symbol) {
    byte own = bounds().classes[bounds().table.alphabet.code(symbol)];
    return own == 0 && wordParts.test(symbol) ? CostBounds.SPARE_CLASS : own;
  }

  /** The highest cost of a match that also reaches this similarity. */
  public int limit(double minimum) {
    return metric.limit(minimum);
  }

  CostBounds bounds() {
    return metric.bounds();
  }

  /** For each class: all bits if all its symbols are word parts, and else none. */
  byte[] insideWords() {
    byte[] known = insideWords;
    if (known == null) {
      byte[] table = new byte[CostRows.TABLE];
      Arrays.fill(table, 1, table.length, (byte) -1);
      bounds().table.symbols().filter(wordParts.negate()).forEach(next -> table[classOf(next)] = 0);
      insideWords = known = table;
    }
    return known;
  }
}
