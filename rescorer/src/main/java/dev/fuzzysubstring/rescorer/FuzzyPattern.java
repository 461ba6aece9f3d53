package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.matching.CommonWords;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern.Spec;
import dev.fuzzysubstring.rescorer.matching.CostRule;
import dev.fuzzysubstring.rescorer.matching.Dictionary;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.TokenUnit;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** What to look for, and what counts as a match. Immutable and safe to share between threads. */
public final class FuzzyPattern {
  private final CompiledPattern compiled;

  private FuzzyPattern(Spec spec, @Nullable CommonWords commonWords) {
    compiled = CompiledPattern.of(spec).penalising(commonWords);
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
    return new FuzzyPattern(new Spec(query, new CharUnit(ignore), criteria), null);
  }

  /**
   * Compares an analyzer's tokens, the first at each position.
   *
   * @throws IllegalArgumentException if the query has no tokens
   */
  public static FuzzyPattern ofTokens(
      String query, Analyzer analyzer, String field, Criteria criteria) {
    return new FuzzyPattern(new Spec(query, new TokenUnit(analyzer, field, query), criteria), null);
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
   * @throws IllegalArgumentException unless this compares code points under Levenshtein, or if a
   *     rule cannot be used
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
    return new FuzzyPattern(
        compiled.spec(), new CommonWords(weight, new Dictionary(field, analyzer, () -> reader)));
  }

  private FuzzyPattern with(boolean wholeWords, List<CostRule> costs, List<String> exclude) {
    Spec spec = compiled.spec();
    return new FuzzyPattern(
        new Spec(spec.query(), spec.unit(), spec.criteria(), wholeWords, costs, exclude),
        compiled.commonWords());
  }

  /** The best span in any of the values, then the best that does not overlap it, and so on. */
  public List<Match> find(List<String> values, int maxMatches) {
    return new DocumentMatcher(Host.uncounted(Guard.NONE))
        .find(compiled, values.stream().map(BytesRef::new).toList(), maxMatches, false).stream()
            .map(
                span ->
                    new Match(
                        span.valueIndex(),
                        span.offsets().start(),
                        span.offsets().end(),
                        span.text(),
                        span.ownSimilarity()))
            .toList();
  }

  /** Not API. */
  public CompiledPattern compiled() {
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
    return compiled.spec().query();
  }
}
