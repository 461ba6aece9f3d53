package dev.fuzzysubstring.rescorer.internal.search;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.seaweed.GridStatistics;
import dev.fuzzysubstring.engine.internal.seaweed.Planner.Plan;
import dev.fuzzysubstring.engine.internal.span.Found;
import dev.fuzzysubstring.rescorer.Match;
import dev.fuzzysubstring.rescorer.TextSource;
import dev.fuzzysubstring.rescorer.internal.match.CompiledPattern;
import dev.fuzzysubstring.rescorer.internal.match.DocumentMatcher;
import dev.fuzzysubstring.rescorer.internal.match.Occurrence;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;

/** Shows where a document's similarity comes from. */
public final class Explanations {
  private static final int MAX_QUOTED_CODE_POINTS = 200;

  private Explanations() {}

  public static Explanation of(
      CompiledPattern pattern, TextSource source, Guard guard, LeafReaderContext leaf, int doc)
      throws IOException {
    List<Occurrence> best =
        new DocumentMatcher(pattern, guard).find(source.open(leaf, 1, guard).values(doc), 1, false);
    if (best.isEmpty()) {
      return Explanation.noMatch("fuzzy_substring: no span of [" + source.field() + "] matches");
    }
    return of(pattern, source.field(), best.get(0));
  }

  public static Explanation boosted(Explanation similarity, float boost) {
    return !similarity.isMatch() || boost == 1
        ? similarity
        : Explanation.match(
            boost * similarity.getValue().floatValue(),
            "product of:",
            similarity,
            Explanation.match(boost, "boost"));
  }

  public static Explanation of(CompiledPattern pattern, String field, Occurrence best) {
    Match match = best.match();
    Found found = best.found();
    int m = pattern.symbols().length;
    String span =
        String.format(
            Locale.ROOT,
            "fuzzy_substring similarity of span [%d, %d) \"%s\" in value %d of [%s], computed as ",
            match.startOffset(),
            match.endOffset(),
            shorten(match.text()),
            match.valueIndex(),
            field);
    Explanation queryLength = Explanation.match(m, "m, symbols in the query");
    Plan plan = found.plan();
    if (plan == null) {
      return Explanation.match(
          match.similarity(),
          span + "1 - edits / m from:",
          Explanation.match(m - found.score(), "edits"),
          queryLength);
    }
    return Explanation.match(
        match.similarity(),
        span + "L / ((1 - g) * m + g * n) from:",
        Explanation.match(found.score(), "L, length of the longest common subsequence"),
        queryLength,
        Explanation.match(found.length(), "n, symbols in the span"),
        Explanation.match((float) pattern.criteria().gapPenalty(), "g, gap_penalty"),
        Explanation.match(0, describe(plan)));
  }

  private static String describe(Plan plan) {
    GridStatistics grid = plan.statistics();
    return String.format(
        Locale.ROOT,
        "algorithm: %s, %s for a region of %d rows by %d columns; matches: %d, in %d rows and %d"
            + " columns; runs: %d by %d; L at most %d",
        plan.algorithm().name().toLowerCase(Locale.ROOT),
        plan.forced() ? "forced" : "chosen",
        grid.m(),
        grid.n(),
        grid.matches(),
        grid.matchedRows(),
        grid.matchedColumns(),
        grid.rowRuns(),
        grid.columnRuns(),
        grid.lcsBound());
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= MAX_QUOTED_CODE_POINTS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED_CODE_POINTS)) + "…";
  }
}
