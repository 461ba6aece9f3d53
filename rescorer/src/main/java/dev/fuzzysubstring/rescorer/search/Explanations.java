package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.pattern.CommonWords;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Penalty;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.util.BytesRef;

/** Shows where a document's similarity comes from. */
final class Explanations {
  private static final int MAX_QUOTED_CODE_POINTS = 200;

  private Explanations() {}

  static Explanation of(
      Sought sought, FieldText text, Driver driver, LeafReaderContext leaf, int doc)
      throws IOException {
    List<BytesRef> values = driver.read(text, leaf, doc);
    Guard guard = driver.host().guard();
    String field = text.field();
    String noEntry =
        "fuzzy_substring: no entry of [queries] matches ["
            + field
            + "]; to see why one does not, explain it as a [query]";
    return DocumentMatcher.best(sought, values, sought.loose(guard), guard)
        .map(
            best ->
                sought.explain(best.entry(), of(sought.pattern(best.entry()), field, best.span())))
        .or(() -> sought.commonPattern().map(only -> new Miss(only, field, values, guard).noSpan()))
        .orElseGet(() -> Explanation.noMatch(noEntry));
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
    Explanation similarity =
        Explanation.match(
            best.found().similarity(),
            "fuzzy_substring similarity of span %s of [%s], computed as %s from:"
                .formatted(quote(best), field, derivation.formula()),
            derivation.factors().stream()
                .map(factor -> Explanation.match(factor.value(), factor.meaning()))
                .toList());
    return pattern.commonWords() == null
        ? similarity
        : Explanation.match(
            best.similarity(), "similarity less penalty:", similarity, of(pattern, best.penalty()));
  }

  static Explanation of(CompiledPattern pattern, Penalty penalty) {
    CommonWords common = pattern.commonWords();
    if (common == null || penalty.inSpan() == null || penalty.inQuery() == null) {
      return Explanation.match(
          0f, "penalty, since the span has no other word in place of the query's");
    }
    String holding = "%s, documents whose [%s] holds \"%s\", the rarest word that only the %s has";
    String field = common.dictionary().field();
    Penalty.Word found = penalty.inSpan();
    Penalty.Word lacked = penalty.inQuery();
    return Explanation.match(
        penalty.amount(),
        "penalty, computed as " + CommonWords.FORMULA + " from:",
        Explanation.match((float) common.weight(), "p, common_word_penalty"),
        Explanation.match(found.documents(), holding.formatted("a", field, found.text(), "span")),
        Explanation.match(
            lacked.documents(), holding.formatted("b", field, lacked.text(), "query")),
        Explanation.match(common.dictionary().documents(), "N, documents with the field"),
        Explanation.match(pattern.symbols().length, "m, symbols in the query"));
  }

  static String quote(Occurrence span) {
    Range offsets = span.offsets();
    return "[%s, %s) \"%s\" in value %s"
        .formatted(offsets.start(), offsets.end(), shorten(span.text()), span.valueIndex());
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= MAX_QUOTED_CODE_POINTS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED_CODE_POINTS)) + "…";
  }
}
