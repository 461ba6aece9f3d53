package dev.fuzzysubstring.rescorer.internal.search;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.Alphabet;
import dev.fuzzysubstring.engine.internal.span.SpanSearch;
import dev.fuzzysubstring.rescorer.internal.text.CharUnit;
import dev.fuzzysubstring.rescorer.internal.text.Unit;
import java.util.List;

/** A query as symbols, prepared once per request. Immutable. */
public final class CompiledPattern {
  private final String query;
  private final Unit unit;
  private final Criteria criteria;
  private final int[] symbols;
  private final Alphabet alphabet;

  public CompiledPattern(String query, Unit unit, Criteria criteria) {
    this.query = query;
    this.unit = unit;
    this.criteria = criteria;
    symbols = unit.readQuery(query);
    if (symbols.length == 0) {
      String step = unit instanceof CharUnit ? "[ignore]" : "analysis";
      throw new IllegalArgumentException(
          "[query] must not be empty" + (query.isEmpty() ? "" : ", but is after " + step));
    }
    SpanSearch.requireSearchable(symbols.length);
    alphabet = new Alphabet(symbols);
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

  Alphabet alphabet() {
    return alphabet;
  }

  /** All that decides its results. */
  public List<Object> parts() {
    return List.of(query, unit, criteria);
  }
}
