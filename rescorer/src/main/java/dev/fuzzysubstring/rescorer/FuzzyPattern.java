package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.pattern.CommonWords;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.CostRule;
import dev.fuzzysubstring.rescorer.pattern.Dictionary;
import dev.fuzzysubstring.rescorer.pattern.Near;
import dev.fuzzysubstring.rescorer.pattern.PatternList;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import dev.fuzzysubstring.rescorer.pattern.Spec;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.TokenUnit;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** What to look for, and what counts as a match. Immutable and safe to share between threads. */
public final class FuzzyPattern {
  private final Sought compiled;

  /** Null for a lone query. */
  private final @Nullable List<PatternList.Entry> entries;

  private final @Nullable CommonWords commonWords;

  private FuzzyPattern(
      Spec spec,
      @Nullable List<PatternList.Entry> entries,
      @Nullable CommonWords commonWords,
      OptionalInt near) {
    this.entries = entries;
    this.commonWords = commonWords;
    PatternList list = entries == null ? null : new PatternList(spec, entries, bytes -> {});
    Sought plain =
        list == null
            ? new CompiledPattern(spec, spec.costTable())
            : near.isPresent() ? new Near(list, near.getAsInt()) : list;
    compiled = plain.penalising(commonWords);
  }

  /** Compares code points, with {@link Ignore#defaults()} and {@link Criteria#lcs()}. */
  public static FuzzyPattern of(String query) {
    return ofChars(query, Ignore.defaults(), Criteria.lcs());
  }

  /**
   * Compares code points.
   *
   * @throws IllegalArgumentException if nothing is left of the query
   */
  public static FuzzyPattern ofChars(String query, Set<Ignore> ignore, Criteria criteria) {
    return new FuzzyPattern(
        new Spec(query, new CharUnit(ignore), criteria), null, null, OptionalInt.empty());
  }

  /**
   * Looks for any of a list of queries, by their code points. A document scores as its best does.
   * The first search builds a table of the list, so keep the pattern for later ones.
   *
   * @throws IllegalArgumentException if nothing is left of a query, or under {@link
   *     Criteria#withMinShared}
   */
  public static FuzzyPattern anyOf(List<String> queries, Set<Ignore> ignore, Criteria criteria) {
    if (criteria.minShared() > 0) {
      throw new IllegalArgumentException("[min_shared] cannot go with [queries]");
    }
    return new FuzzyPattern(
        new Spec("", new CharUnit(ignore), criteria),
        queries.stream().map(query -> new PatternList.Entry(query, null, List.of())).toList(),
        null,
        OptionalInt.empty());
  }

  /**
   * Compares an analyzer's tokens, the first at each position.
   *
   * @throws IllegalArgumentException if the query has no tokens
   */
  public static FuzzyPattern ofTokens(
      String query, Analyzer analyzer, String field, Criteria criteria) {
    return new FuzzyPattern(
        new Spec(query, new TokenUnit(analyzer, field, query), criteria),
        null,
        null,
        OptionalInt.empty());
  }

  /**
   * The same, counting only spans that neither start nor end inside a word.
   *
   * @throws IllegalArgumentException if this compares tokens
   */
  public FuzzyPattern withWholeWords() {

    return with(true, compiled.spec().costs(), compiled.spec().exclude());
  }

  /**
   * The same, with edits at these costs.
   *
   * @throws IllegalArgumentException unless this compares code points under Levenshtein or as a
   *     name, or if a rule cannot be used
   */
  public FuzzyPattern withCosts(EditCosts costs) {
    return with(compiled.spec().wholeWords(), costs.rules, compiled.spec().exclude());
  }

  /**
   * The same, without the spans that have one of these spellings, of which there may be 1,000.
   *
   * @throws IllegalArgumentException unless this counts only whole words
   */
  public FuzzyPattern withExclude(List<String> spellings) {
    return with(compiled.spec().wholeWords(), compiled.spec().costs(), List.copyOf(spellings));
  }

  /**
   * The same, with a penalty for near misses that are common words in a field of an index. It
   * lowers scores and can drop a span, but leaves its similarity as it is.
   *
   * @param weight from 0 to 1
   * @param analyzer the one that indexed the field
   * @param reader must stay open while the pattern is used
   * @throws IllegalArgumentException unless this counts only whole words
   */
  public FuzzyPattern withCommonWordPenalty(
      double weight, String field, Analyzer analyzer, IndexReader reader) {
    Dictionary dictionary = new Dictionary(field, analyzer, () -> reader, bytes -> {});
    return new FuzzyPattern(
        compiled.spec(), entries, new CommonWords(weight, dictionary), compiled.near());
  }

  /**
   * The same list, matching only where one value has a span of every query, without overlap and
   * with at most so many symbols from the end of the first to the start of the last. A limit on
   * matches then counts such groups, and {@link #find} gives them one after another.
   *
   * @throws IllegalArgumentException unless this is a list of two to eight queries
   */
  public FuzzyPattern withNear(int symbols) {
    Near.requireValid(symbols, entries == null ? 1 : entries.size());
    return new FuzzyPattern(compiled.spec(), entries, commonWords, OptionalInt.of(symbols));
  }

  private FuzzyPattern with(boolean wholeWords, List<CostRule> costs, List<String> exclude) {
    Spec spec = compiled.spec();
    return new FuzzyPattern(
        new Spec(spec.query(), spec.unit(), spec.criteria(), wholeWords, costs, exclude),
        entries,
        commonWords,
        compiled.near());
  }

  /**
   * The best span in any of the values, then the best that does not overlap it, and so on. Spans of
   * different queries of a list may overlap.
   */
  public List<Match> find(List<String> values, int maxMatches) {
    return best(values, maxMatches).map(FuzzyPattern::match).toList();
  }

  /**
   * As {@link #find}, with each span's plain text and its boxes or times.
   *
   * @throws IllegalStateException unless this ignores {@link Ignore#MARKUP}
   */
  public List<Location> locate(List<String> values, int maxMatches) {
    if (!compiled.unit().stripsMarkup()) {
      throw new IllegalStateException("locate needs a pattern that ignores MARKUP");
    }
    return best(values, maxMatches)
        .map(
            span -> {
              Occurrence.Plain plain = Objects.requireNonNull(span.plain());
              return Location.of(match(span), plain.text(), plain.position());
            })
        .toList();
  }

  /**
   * Up to so many spans of each query that matches, by its position in the list, or 0 if it is
   * alone.
   */
  public SortedMap<Integer, List<Match>> findByQuery(List<String> values, int maxMatches) {
    SortedMap<Integer, List<Match>> matches = new TreeMap<>();
    search(values, maxMatches)
        .forEach(
            (entry, spans) -> matches.put(entry, spans.stream().map(FuzzyPattern::match).toList()));
    return matches;
  }

  /** Under {@link #withNear} they come group by group, each in the order of the queries. */
  private Stream<Occurrence> best(List<String> values, int maxMatches) {
    Collection<List<Occurrence>> byQuery = search(values, maxMatches).values();
    if (compiled.near().isPresent()) {
      return IntStream.range(0, byQuery.stream().mapToInt(List::size).max().orElse(0))
          .boxed()
          .flatMap(group -> byQuery.stream().map(spans -> spans.get(group)));
    }
    return byQuery.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(span -> -span.similarity()))
        .limit(Math.max(0, maxMatches));
  }

  private SortedMap<Integer, List<Occurrence>> search(List<String> values, int maxMatches) {
    SortedMap<Integer, List<Occurrence>> found = new TreeMap<>();
    List<BytesRef> utf8 = values.stream().map(Utf8::encode).toList();
    DocumentMatcher.once(Guard.NONE)
        .find(compiled, utf8, maxMatches, false, (spans, entry) -> found.put(entry, spans));
    return found;
  }

  private static Match match(Occurrence span) {
    Range offsets = span.offsets();
    return new Match(
        span.valueIndex(), offsets.start(), offsets.end(), span.text(), span.ownSimilarity());
  }

  Sought compiled() {
    return compiled;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FuzzyPattern that && compiled.equals(that.compiled);
  }

  @Override
  public int hashCode() {
    return compiled.hashCode();
  }

  @Override
  public String toString() {
    return compiled.toString();
  }
}
