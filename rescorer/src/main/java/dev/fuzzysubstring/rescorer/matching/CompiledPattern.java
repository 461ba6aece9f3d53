package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.measure.EditRule;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.sieve.SieveTarget;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.CodePass;
import dev.fuzzysubstring.rescorer.text.QueryText;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.Unit;
import dev.fuzzysubstring.rescorer.text.markup.Markup;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A query as symbols, with its way of measuring. Safe to share between threads. */
public final class CompiledPattern implements Sought {
  /** All that a pattern is made from. */
  public record Spec(
      String query,
      Unit unit,
      Criteria criteria,
      boolean wholeWords,
      List<CostRule> costs,
      List<String> exclude) {
    public Spec(String query, Unit unit, Criteria criteria) {
      this(query, unit, criteria, false, List.of(), List.of());
    }
  }

  private static final int MAX_EXCLUDED = 1000;
  private static final long BYTES_PER_TOKEN = 150;

  /** Those of characters that are in use, so that the shards and phases of a search share one. */
  private static final Interner<Spec, CompiledPattern> IN_USE = new Interner<>();

  private final Spec spec;
  private final List<EditRule> rules;
  private final QueryText text;
  private final Metric metric;
  private final @Nullable SieveTarget sieveTarget;
  private final Set<String> excluded;
  private final @Nullable CommonWords commonWords;

  /** The query's, once a penalty has needed them. */
  private volatile @Nullable Set<String> words;

  public static CompiledPattern of(Spec spec) {
    Function<Spec, CompiledPattern> compiler = key -> new CompiledPattern(key, rulesOf(key));
    return spec.unit instanceof CharUnit ? IN_USE.get(spec, compiler) : compiler.apply(spec);
  }

  static List<EditRule> rulesOf(Spec spec) {
    return spec.unit instanceof CharUnit chars ? CostRule.fold(spec.costs, chars) : List.of();
  }

  CompiledPattern(Spec spec, List<EditRule> rules) {
    this.spec = spec;
    Unit unit = spec.unit;
    text = new QueryText(unit, spec.query);
    int[] symbols = text.symbols();
    requireSymbols(spec, symbols);
    if (spec.wholeWords && !(unit instanceof CharUnit)) {
      throw new IllegalArgumentException("[whole_words] needs [unit] char");
    } else if (spec.wholeWords && spec.criteria.minShared() > 0) {
      throw new IllegalArgumentException("[min_shared] cannot go with [whole_words]");
    } else if (!spec.costs.isEmpty()
        && !(unit instanceof CharUnit && spec.criteria.isLevenshtein())) {
      throw new IllegalArgumentException("[costs] needs [unit] char and [metric] levenshtein");
    }
    requireValid(spec.exclude, spec.wholeWords);
    excluded =
        spec.exclude.stream()
            .map(spelling -> Spelling.of(unit.readQuery(spelling)))
            .collect(Collectors.toSet());
    commonWords = null;

    this.rules = rules;
    metric = Metric.of(symbols, spec.criteria, rules);
    sieveTarget =
        unit instanceof CharUnit chars
            ? CodePass.targetOf(chars, symbols, spec.criteria, rules, metric, spec.wholeWords)
            : null;
  }

  private CompiledPattern(CompiledPattern plain, CommonWords commonWords) {
    spec = plain.spec;
    rules = plain.rules;
    text = plain.text;
    metric = plain.metric;
    sieveTarget = plain.sieveTarget;
    excluded = plain.excluded;
    this.commonWords = commonWords;
  }

  static void requireSymbols(Spec spec, int[] symbols) {
    if (symbols.length == 0) {
      String step = spec.unit instanceof CharUnit ? "[ignore]" : "analysis";
      throw new IllegalArgumentException(
          "[query] must not be empty" + (spec.query.isEmpty() ? "" : ", but is after " + step));
    }
  }

  public static void requireValid(List<String> exclude, boolean wholeWords) {
    if (exclude.size() > MAX_EXCLUDED) {
      throw new IllegalArgumentException(
          "[exclude] takes at most " + MAX_EXCLUDED + " spellings, got " + exclude.size());
    } else if (!exclude.isEmpty() && !wholeWords) {
      throw new IllegalArgumentException("[exclude] needs [whole_words]");
    }
  }

  @Override
  public CompiledPattern penalising(@Nullable CommonWords common) {
    if (common == null || common.weight() == 0) {
      return this;
    } else if (!spec.wholeWords) {
      throw new IllegalArgumentException("[common_word_penalty] needs [whole_words]");
    }
    return new CompiledPattern(this, common);
  }

  /** The same, with no threshold and no span dropped. */
  public CompiledPattern loosest() {
    return of(
        new Spec(spec.query, spec.unit, metric.loosest(), spec.wholeWords, spec.costs, List.of()));
  }

  public Spec spec() {
    return spec;
  }

  @Override
  public Unit unit() {
    return spec.unit;
  }

  public @Nullable CommonWords commonWords() {
    return commonWords;
  }

  /** Null if the sieve cannot help. */
  public @Nullable SieveTarget sieveTarget() {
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
    if (commonWords != null) {
      details.put("penalty", span.penalty().amount());
    }
    if (span.found().part() != null) {
      details.put("query_start_offset", partOf(span.found()).start());
      details.put("query_end_offset", partOf(span.found()).end());
    }
    return details;
  }

  /** The offsets in the query of what a span is paired with. */
  public Occurrence.Range partOf(Found span) {
    Found.Part part = span.part();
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

  @Override
  public long bytes() {
    return (32 << 10) + bytesFor(spec, symbols().length) + bytesFor(spec.costs, spec.exclude);
  }

  /** For a query of m symbols. */
  static long bytesFor(Spec spec, int m) {
    return ((spec.costs.isEmpty() && !spec.criteria.hasTranspositions() ? 100L : 600L)
            + (spec.unit instanceof CharUnit ? 0 : BYTES_PER_TOKEN))
        * m;
  }

  /** For its rules and the spellings that it excludes. */
  static long bytesFor(List<CostRule> costs, List<String> exclude) {
    return costs.stream()
            .mapToLong(rule -> (rule.preset() ? 14L : 350L) * rule.members().size())
            .sum()
        + exclude.stream().mapToLong(spelling -> 100 + 40L * spelling.length()).sum();
  }

  /** What a span with this text would lose. */
  public Penalty penaltyOf(String span) {
    if (commonWords == null) {
      return Penalty.NONE;
    }
    Set<String> own = words;
    if (own == null) {
      words = own = wordsOf(commonWords, spec.query);
    }
    return commonWords.of(own, symbols().length, wordsOf(commonWords, span));
  }

  public boolean excludes(String span) {
    return excluded.contains(Spelling.of(spec.unit.readQuery(span)));
  }

  /** Whether the best span may not be the one that counts. */
  boolean dropsSpans() {
    return commonWords != null || !excluded.isEmpty();
  }

  public boolean joins() {
    return spec.criteria.minPiece() > 0;
  }

  boolean trimsSpans() {
    return spec.wholeWords && spec.criteria.isLevenshtein();
  }

  /** A span's penalty, or null if it is dropped. */
  @Nullable Penalty judge(SymbolText folded, Found span) {
    if (!dropsSpans()) {
      return Penalty.NONE;
    }
    String spelling = Spelling.of(folded, span);
    if (excluded.contains(spelling)) {
      return null;
    } else if (commonWords == null
        || span.similarity() == 1
        || spelling.equals(Spelling.of(symbols()))) {
      return Penalty.NONE;
    }
    Penalty penalty = penaltyOf(folded.original(span.start(), span.end()));
    float score = span.similarity() - penalty.amount();
    return penalty.amount() == 0 || (score > 0 && score >= threshold()) ? penalty : null;
  }

  /** As a similarity. */
  public double threshold() {
    return Math.max(spec.criteria.minSimilarity(), 1 - spec.criteria.maxCost() / symbols().length);
  }

  private Set<String> wordsOf(CommonWords common, String original) {
    return common
        .dictionary()
        .wordsOf(
            spec.unit.stripsMarkup()
                ? Utf8.decode(Markup.strip(new BytesRef(original), Budget.unlimited()))
                : original);
  }

  /** Where a span of a text may start and end. */
  Edges edgesOf(SymbolText text) {
    return spec.wholeWords ? text.wordEdges() : Edges.ANY;
  }

  @Override
  public String toString() {
    return spec.query;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompiledPattern that
        && spec.equals(that.spec)
        && Objects.equals(commonWords, that.commonWords);
  }

  @Override
  public int hashCode() {
    return spec.query.hashCode();
  }
}
