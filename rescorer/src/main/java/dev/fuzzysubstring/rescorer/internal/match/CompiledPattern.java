package dev.fuzzysubstring.rescorer.internal.match;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.Alphabet;
import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.Edges;
import dev.fuzzysubstring.engine.internal.kernel.Kernel;
import dev.fuzzysubstring.engine.internal.span.SpanSearch;
import dev.fuzzysubstring.engine.internal.span.Thresholds;
import dev.fuzzysubstring.rescorer.internal.text.CharUnit;
import dev.fuzzysubstring.rescorer.internal.text.SymbolText;
import dev.fuzzysubstring.rescorer.internal.text.Unit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A query as symbols, prepared once per request. Immutable. */
public final class CompiledPattern {
  private static final int BUFFER_BYTES = 32 << 10;
  private static final int BYTES_PER_SYMBOL = 80;

  /** A tile's mask, forwards and backwards. */
  private static final int MASK_BYTES_PER_CODE = 2 * Kernel.TILE_WORDS * Long.BYTES;

  private final String query;
  private final Unit unit;
  private final Criteria criteria;
  private final boolean wholeWords;
  private final int[] symbols;
  private final Alphabet alphabet;
  private final int longestSpan;
  private final Map<Integer, NeededGrams> neededGrams = new ConcurrentHashMap<>();

  public CompiledPattern(
      String query, int[] symbols, Unit unit, Criteria criteria, boolean wholeWords) {
    this.wholeWords = wholeWords;
    this.query = query;
    this.unit = unit;
    this.criteria = criteria;
    this.symbols = symbols;
    if (symbols.length == 0) {
      String step = unit instanceof CharUnit ? "[ignore]" : "analysis";
      throw new IllegalArgumentException(
          "[query] must not be empty" + (query.isEmpty() ? "" : ", but is after " + step));
    }
    SpanSearch.requireSearchable(symbols.length);
    alphabet = new Alphabet(symbols);
    longestSpan = Thresholds.longestSpan(symbols.length, criteria);
  }

  public String query() {
    return query;
  }

  public Unit unit() {
    return unit;
  }

  public Criteria criteria() {
    return criteria;
  }

  /** Not to be written to. */
  public int[] symbols() {
    return symbols;
  }

  /** Worked out once for all segments. */
  public NeededGrams neededGrams(int size) {
    return neededGrams.computeIfAbsent(size, unused -> NeededGrams.of(this, size));
  }

  public boolean wholeWords() {
    return wholeWords;
  }

  /** Where a span of a text may start and end. */
  Edges edgesOf(SymbolText text) {
    return wholeWords ? text.wordEdges() : Edges.ANY;
  }

  int longestSpan() {
    return longestSpan;
  }

  Alphabet alphabet() {
    return alphabet;
  }

  /** What a matcher keeps between documents of ordinary length, and does not charge itself. */
  public long matcherBytes() {
    long masks = Math.min(Budget.FREE_BYTES, (long) MASK_BYTES_PER_CODE * alphabet.size());
    return BUFFER_BYTES + (long) BYTES_PER_SYMBOL * symbols.length + masks;
  }

  /** All that decides its results. */
  public List<Object> parts() {
    return List.of(query, unit, criteria, wholeWords);
  }
}
