package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.measure.EditRule;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.QueryText;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.Unit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A query as symbols, prepared once per request. Immutable. */
public final class CompiledPattern {
  private static final int BUFFER_BYTES = 32 << 10;

  private final String query;
  private final Unit unit;
  private final Criteria criteria;
  private final boolean wholeWords;
  private final List<CostRule> costs;
  private final List<EditRule> rules;
  private final QueryText text;
  private final Metric metric;

  /** Fails if nothing is left of the query. */
  public CompiledPattern(
      String query, Unit unit, Criteria criteria, boolean wholeWords, List<CostRule> costs) {
    this.costs = costs;
    this.query = query;
    this.unit = unit;
    this.criteria = criteria;
    this.wholeWords = wholeWords;
    text = new QueryText(unit, query);
    int[] symbols = text.symbols();
    if (symbols.length == 0) {
      String step = unit instanceof CharUnit ? "[ignore]" : "analysis";
      throw new IllegalArgumentException(
          "[query] must not be empty" + (query.isEmpty() ? "" : ", but is after " + step));
    } else if (wholeWords && !(unit instanceof CharUnit)) {
      throw new IllegalArgumentException("[whole_words] needs [unit] char");
    } else if (wholeWords && criteria.minShared() > 0) {
      throw new IllegalArgumentException("[min_shared] cannot go with [whole_words]");
    }
    if (!costs.isEmpty() && !(unit instanceof CharUnit && criteria.isLevenshtein())) {
      throw new IllegalArgumentException("[costs] needs [unit] char and [metric] levenshtein");
    }
    rules = unit instanceof CharUnit chars ? CostRule.fold(costs, chars) : List.of();
    metric = Metric.of(symbols, criteria, rules);
  }

  /** The same, with no threshold. */
  public CompiledPattern loosest() {
    return new CompiledPattern(query, unit, metric.loosest(), wholeWords, costs);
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

  public boolean wholeWords() {
    return wholeWords;
  }

  public List<CostRule> costs() {
    return costs;
  }

  /** The costs, folded. */
  public List<EditRule> rules() {
    return rules;
  }

  /** Not to be written to. */
  public int[] symbols() {
    return text.symbols();
  }

  public Metric metric() {
    return metric;
  }

  /** What a span reports beside its place and similarity, by the names that responses use. */
  public Map<String, Number> details(Occurrence span) {
    Map<String, Number> details = new LinkedHashMap<>(metric.details(span.found()));
    if (span.found().part() != null) {
      details.put("query_start_offset", partOf(span).start());
      details.put("query_end_offset", partOf(span).end());
    }
    return details;
  }

  /** The offsets in the query of what a span is paired with. */
  public Occurrence.Range partOf(Occurrence span) {
    Found.Part part = span.found().part();
    return new Occurrence.Range(
        text.startOffset(part == null ? 0 : part.start()),
        text.endOffset((part == null ? symbols().length : part.end()) - 1));
  }

  /** The symbols of that. */
  public int[] symbolsOf(Found span) {
    return span.part() == null
        ? symbols()
        : Arrays.copyOfRange(symbols(), span.part().start(), span.part().end());
  }

  /** What a matcher keeps between documents of ordinary length, and does not charge itself. */
  public long matcherBytes() {
    return BUFFER_BYTES + metric.searchBytes();
  }

  /** Where a span of a text may start and end. */
  Edges edgesOf(SymbolText text) {
    return wholeWords ? text.wordEdges() : Edges.ANY;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompiledPattern that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Object> parts() {
    return List.of(query, unit, criteria, wholeWords, costs);
  }
}
