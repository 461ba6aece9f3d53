package dev.fuzzysubstring.rescorer.pattern;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.costs.CostTable;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.names.NameParts;
import dev.fuzzysubstring.engine.seeds.ListTable;
import dev.fuzzysubstring.engine.sieve.SieveTarget;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.CodePass;
import dev.fuzzysubstring.rescorer.text.QueryText;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.markup.Markup;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A query as symbols, with its way of measuring. Safe to share between threads. */
public final class CompiledPattern implements Sought {
  private static final Suspects ITSELF = new Suspects(new int[] {0}, Map.of());

  private final Spec spec;
  private final CostTable costs;
  private final QueryText text;
  private final Metric metric;
  private final int longestSpan;
  private final @Nullable SieveTarget sieveTarget;

  // The spellings that this query excludes, and those that its list excludes for every entry.
  private final Set<String> excluded;
  private final Set<String> excludedByList;

  private final @Nullable CommonWords commonWords;

  /** The query's words, once a penalty has needed them. */
  private volatile @Nullable Set<String> words;

  /** Takes the result of {@link Spec#costTable}. */
  public CompiledPattern(Spec spec, CostTable costs) {
    this(spec, costs, Set.of());
  }

  CompiledPattern(Spec spec, CostTable costs, Set<String> excludedByList) {
    this.spec = spec;
    this.costs = costs;
    this.excludedByList = excludedByList;
    text = spec.read();
    excluded = spec.excluded();
    commonWords = null;
    metric = Metrics.of(text.symbols(), spec.criteria(), costs);
    longestSpan = metric.longestSpan(0);
    sieveTarget =
        spec.unit() instanceof CharUnit chars
            ? CodePass.targetOf(chars, text.symbols(), spec.criteria(), metric, spec.wholeWords())
            : null;
  }

  private CompiledPattern(CompiledPattern plain, @Nullable CommonWords commonWords) {
    spec = plain.spec;
    costs = plain.costs;
    text = plain.text;
    metric = plain.metric;
    longestSpan = plain.longestSpan;
    sieveTarget = plain.sieveTarget;
    excluded = plain.excluded;
    excludedByList = plain.excludedByList;
    this.commonWords = commonWords;
  }

  @Override
  public CompiledPattern penalising(@Nullable CommonWords common) {
    return CommonWords.applies(common, spec) ? new CompiledPattern(this, common) : this;
  }

  /** This query with no threshold, and with no span dropped. */
  public CompiledPattern loosest() {
    Spec loose =
        new Spec(
            spec.query(), unit(), metric.loosest(), spec.wholeWords(), spec.costs(), List.of());
    return new CompiledPattern(loose, costs);
  }

  @Override
  public Spec spec() {
    return spec;
  }

  @Override
  public CompiledPattern pattern(int entry) {
    return this;
  }

  @Override
  public List<CompiledPattern> required() {
    return List.of(this);
  }

  @Override
  public @Nullable ListTable seeds(Guard guard) {
    return null;
  }

  @Override
  public Suspects loose(Guard guard) {
    return ITSELF;
  }

  @Override
  public boolean maySieve() {
    return sieveTarget != null;
  }

  @Override
  public String label(int entry) {
    return spec.query();
  }

  @Override
  public Map<String, Object> identify(int entry) {
    return Map.of();
  }

  @Override
  public Explanation explain(int entry, Explanation best) {
    return best;
  }

  public @Nullable CommonWords commonWords() {
    return commonWords;
  }

  /** No match is longer, in symbols. */
  public int longestSpan() {
    return longestSpan;
  }

  /** Null if the sieve cannot help. */
  public @Nullable SieveTarget sieveTarget() {
    return sieveTarget;
  }

  /** The costs, folded. */
  public List<EditRule> rules() {
    return costs.rules();
  }

  /** The query's symbols. Not to be written to. */
  public int[] symbols() {
    return text.symbols();
  }

  public Metric metric() {
    return metric;
  }

  /** The offsets in the query of what a span is paired with. */
  public Range partOf(Found span) {
    Found.Part part = span.part();
    return new Range(
        text.startOffset(part == null ? 0 : part.start()),
        text.endOffset((part == null ? symbols().length : part.end()) - 1));
  }

  /** The query's symbols that are paired with this span. */
  public int[] symbolsOf(Found span) {
    return span.part() == null
        ? symbols()
        : Arrays.copyOfRange(symbols(), span.part().start(), span.part().end());
  }

  /** Counts all that searches will have it build, but not the table of costs, which is shared. */
  @Override
  public long ramBytesUsed() {
    return text.bytes()
        + unit().bytes()
        + metric.bytes()
        + (sieveTarget == null ? 0 : sieveTarget.bytes())
        + Spec.bytesOf(excluded);
  }

  /** What a span with this text would lose. */
  public Penalty penaltyOf(String span) {
    if (commonWords == null) {
      return Penalty.NONE;
    }
    Set<String> own = words;
    if (own == null) {
      words = own = wordsOf(commonWords, spec.query());
    }
    return commonWords.of(own, symbols().length, wordsOf(commonWords, span));
  }

  public boolean excludes(String span) {
    return !excluded.isEmpty() && excluded.contains(Spelling.of(unit().readQuery(span)));
  }

  /** Whether the best span may not be the one that counts. */
  public boolean dropsSpans() {
    return commonWords != null || !excluded.isEmpty() || !excludedByList.isEmpty();
  }

  public boolean joins() {
    return spec.criteria().minPiece() > 0;
  }

  public boolean trimsSpans() {
    return spec.wholeWords() && spec.criteria().isLevenshtein();
  }

  /** A span's penalty, or null if it is dropped. */
  public @Nullable Penalty judge(SymbolText folded, Found span) {
    if (!dropsSpans()) {
      return Penalty.NONE;
    }
    String spelling = Spelling.of(folded, span);
    if (excluded.contains(spelling) || excludedByList.contains(spelling)) {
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

  /** The least similarity of a match, also under {@code max_edits}. */
  public double threshold() {
    return Math.max(
        spec.criteria().minSimilarity(), 1 - spec.criteria().maxCost() / symbols().length);
  }

  private Set<String> wordsOf(CommonWords common, String original) {
    Set<String> found =
        common
            .dictionary()
            .wordsOf(
                spec.unit().stripsMarkup()
                    ? Utf8.decode(Markup.strip(new BytesRef(original), Budget.unlimited()))
                    : original);
    // An initial is common, but is no other word than the one that it stands for.
    found.removeIf(word -> spec.criteria().isName() && NameParts.isInitial(word));
    return found;
  }

  /** Where a span of a text may start and end. The search for a name finds words by itself. */
  public Edges edgesOf(SymbolText text) {
    return spec.wholeWords() && !spec.criteria().isName() ? text.wordEdges() : Edges.ANY;
  }

  @Override
  public String toString() {
    return spec.query();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompiledPattern that
        && spec.equals(that.spec)
        && Objects.equals(commonWords, that.commonWords);
  }

  @Override
  public int hashCode() {
    return spec.query().hashCode();
  }
}
