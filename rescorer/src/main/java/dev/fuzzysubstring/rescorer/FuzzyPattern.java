package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern.Spec;
import dev.fuzzysubstring.rescorer.matching.CostRule;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.TokenUnit;
import dev.fuzzysubstring.rescorer.text.Unit;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** What to look for, and what counts as a match. Immutable and safe to share between threads. */
public final class FuzzyPattern {
  private final CompiledPattern compiled;

  private FuzzyPattern(
      String query, Unit unit, Criteria criteria, boolean wholeWords, List<CostRule> costs) {
    compiled = CompiledPattern.of(new Spec(query, unit, criteria, wholeWords, costs));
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
    return new FuzzyPattern(query, new CharUnit(ignore), criteria, false, List.of());
  }

  /**
   * Compares an analyzer's tokens, the first at each position.
   *
   * @throws IllegalArgumentException if the query has no tokens
   */
  public static FuzzyPattern ofTokens(
      String query, Analyzer analyzer, String field, Criteria criteria) {
    return new FuzzyPattern(
        query, new TokenUnit(analyzer, field, query), criteria, false, List.of());
  }

  /**
   * The same, counting only spans that neither start nor end inside a word.
   *
   * @throws IllegalArgumentException if this compares tokens
   */
  public FuzzyPattern withWholeWords() {

    Spec spec = compiled.spec();
    return new FuzzyPattern(spec.query(), spec.unit(), spec.criteria(), true, spec.costs());
  }

  /**
   * The same, with edits at these costs.
   *
   * @throws IllegalArgumentException unless this compares code points under Levenshtein, or if a
   *     rule cannot be used
   */
  public FuzzyPattern withCosts(EditCosts costs) {
    Spec spec = compiled.spec();
    return new FuzzyPattern(
        spec.query(), spec.unit(), spec.criteria(), spec.wholeWords(), costs.rules);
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
