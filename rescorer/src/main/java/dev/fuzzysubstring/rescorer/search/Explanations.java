package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.span.Metric;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;

/** Shows where a document's similarity comes from. */
final class Explanations {
  private static final int MAX_QUOTED_CODE_POINTS = 200;

  private Explanations() {}

  static Explanation of(
      CompiledPattern pattern, FieldText source, Guard guard, LeafReaderContext leaf, int doc)
      throws IOException {
    List<Occurrence> best =
        new DocumentMatcher(pattern, guard).find(source.open(leaf, 1, guard).values(doc), 1, false);
    if (best.isEmpty()) {
      return Explanation.noMatch("fuzzy_substring: no span of [" + source.field() + "] matches");
    }
    return of(pattern, source.field(), best.get(0));
  }

  static Explanation boosted(Explanation similarity, float boost) {
    return !similarity.isMatch() || boost == 1
        ? similarity
        : Explanation.match(
            boost * similarity.getValue().floatValue(),
            "product of:",
            similarity,
            Explanation.match(boost, "boost"));
  }

  static Explanation of(CompiledPattern pattern, String field, Occurrence best) {
    Metric.Derivation derivation = pattern.metric().explain(best.found());
    return Explanation.match(
        best.similarity(),
        String.format(
            Locale.ROOT,
            "fuzzy_substring similarity of span [%d, %d) \"%s\" in value %d of [%s], computed as %s"
                + " from:",
            best.offsets().start(),
            best.offsets().end(),
            shorten(best.text()),
            best.valueIndex(),
            field,
            derivation.formula()),
        derivation.factors().stream()
            .map(factor -> Explanation.match(factor.value(), factor.meaning()))
            .toList());
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= MAX_QUOTED_CODE_POINTS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED_CODE_POINTS)) + "…";
  }
}
