package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.measure.EditRule;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.sieve.Sieve;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.CodePass;
import dev.fuzzysubstring.rescorer.text.QueryText;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.Unit;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** A query as symbols, with its way of measuring. Safe to share between threads. */
public final class CompiledPattern {
  /** All that a pattern is made from. */
  public record Spec(
      String query, Unit unit, Criteria criteria, boolean wholeWords, List<CostRule> costs) {}

  /** Those of characters that are in use, so that the shards and phases of a search share one. */
  private static final Map<Spec, WeakReference<CompiledPattern>> IN_USE = new WeakHashMap<>();

  private final Spec spec;
  private final List<EditRule> rules;
  private final QueryText text;
  private final Metric metric;
  private final Sieve.@Nullable Target sieveTarget;

  /** Fails if nothing is left of the query. */
  public static CompiledPattern of(Spec spec) {
    if (!(spec.unit instanceof CharUnit)) {
      return new CompiledPattern(spec);
    }
    CompiledPattern known = inUse(spec, null);
    return known != null ? known : Objects.requireNonNull(inUse(spec, new CompiledPattern(spec)));
  }

  private static synchronized @Nullable CompiledPattern inUse(
      Spec spec, @Nullable CompiledPattern otherwise) {
    WeakReference<CompiledPattern> entry = IN_USE.get(spec);
    CompiledPattern known = entry == null ? null : entry.get();
    if (known == null && otherwise != null) {
      // An entry keeps its first key, which only a pattern that is gone has held.
      IN_USE.remove(spec);
      IN_USE.put(spec, new WeakReference<>(otherwise));
    }
    return known == null ? otherwise : known;
  }

  private CompiledPattern(Spec spec) {
    this.spec = spec;
    Unit unit = spec.unit;
    text = new QueryText(unit, spec.query);
    int[] symbols = text.symbols();
    if (symbols.length == 0) {
      String step = unit instanceof CharUnit ? "[ignore]" : "analysis";
      throw new IllegalArgumentException(
          "[query] must not be empty" + (spec.query.isEmpty() ? "" : ", but is after " + step));
    } else if (spec.wholeWords && !(unit instanceof CharUnit)) {
      throw new IllegalArgumentException("[whole_words] needs [unit] char");
    } else if (spec.wholeWords && spec.criteria.minShared() > 0) {
      throw new IllegalArgumentException("[min_shared] cannot go with [whole_words]");
    } else if (!spec.costs.isEmpty()
        && !(unit instanceof CharUnit && spec.criteria.isLevenshtein())) {
      throw new IllegalArgumentException("[costs] needs [unit] char and [metric] levenshtein");
    }
    rules = unit instanceof CharUnit chars ? CostRule.fold(spec.costs, chars) : List.of();
    metric = Metric.of(symbols, spec.criteria, rules);
    sieveTarget =
        unit instanceof CharUnit && !unit.stripsMarkup()
            ? Sieve.Target.of(CodePass.alphabetOf(symbols), metric)
            : null;
  }

  /** The same, with no threshold. */
  public CompiledPattern loosest() {
    return of(new Spec(spec.query, spec.unit, metric.loosest(), spec.wholeWords, spec.costs));
  }

  public Spec spec() {
    return spec;
  }

  public Unit unit() {
    return spec.unit;
  }

  /** Null if the sieve cannot help. */
  public Sieve.@Nullable Target sieveTarget() {
    return sieveTarget;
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

  /** What it keeps, at most. */
  public long bytes() {
    boolean priced = !rules.isEmpty() || spec.criteria.hasTranspositions();
    return (32 << 10)
        + (priced ? 600L : 100L) * symbols().length
        + spec.costs.stream()
            .mapToLong(rule -> (rule.preset() ? 20L : 350L) * rule.members().size())
            .sum();
  }

  /** Where a span of a text may start and end. */
  Edges edgesOf(SymbolText text) {
    return spec.wholeWords ? text.wordEdges() : Edges.ANY;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompiledPattern that && spec.equals(that.spec);
  }

  @Override
  public int hashCode() {
    return spec.query.hashCode();
  }
}
