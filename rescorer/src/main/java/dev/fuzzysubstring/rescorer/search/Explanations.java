package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.rescorer.documents.Suspects;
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
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
    return ofHit(sought, text.field(), values, sought.loose(guard), guard)
        .orElseGet(() -> ofMiss(sought, text.field(), values, guard));
  }

  /** Empty if the suspects have no match. */
  static Optional<Explanation> ofHit(
      Sought sought, String field, List<BytesRef> values, Suspects suspects, Guard guard) {
    List<Explanation> spans =
        DocumentMatcher.best(sought, values, suspects, guard).stream()
            .map(
                best ->
                    sought.explain(
                        best.entry(), of(sought.pattern(best.entry()), field, best.span())))
            .toList();
    return spans.stream()
        .min(Comparator.comparingDouble(span -> span.getValue().floatValue()))
        .map(
            lowest ->
                spans.size() == 1
                    ? lowest
                    : Explanation.match(
                        lowest.getValue(), "min of the best group within [near]:", spans));
  }

  /** Explains a document in which no match was found among so many candidates. */
  static Explanation ofUnchosen(
      Sought sought, String field, List<BytesRef> values, int candidates, Guard guard) {
    if (sought.near().isEmpty()) {
      return new Miss(sought.pattern(0), field, values, guard).notChosen(candidates);
    }
    String missed =
        "fuzzy_substring: [%s] matches, but is not among the %s candidates; raise num_candidates,"
            + " or leave it out";
    return ofHit(sought, field, values, sought.loose(guard), guard)
        .map(hit -> Explanation.noMatch(missed.formatted(field, candidates), hit))
        .orElseGet(() -> ofMiss(sought, field, values, guard));
  }

  private static Explanation ofMiss(
      Sought sought, String field, List<BytesRef> values, Guard guard) {
    if (sought.required().isEmpty()) {
      return Explanation.noMatch(
          "fuzzy_substring: no entry of [queries] matches ["
              + field
              + "]; to see why one does not, explain it as a [query]");
    } else if (sought.near().isEmpty()) {
      return new Miss(sought.pattern(0), field, values, guard).noSpan();
    }
    for (int entry = 0; entry < sought.required().size(); entry++) {
      CompiledPattern pattern = sought.pattern(entry);
      if (DocumentMatcher.best(pattern, values, pattern.loose(guard), guard).isEmpty()) {
        return Explanation.noMatch(
            "fuzzy_substring: [near] needs every entry of [queries], and entry [%s] does not match"
                .formatted(entry),
            new Miss(pattern, field, values, guard).noSpan());
      }
    }
    return Explanation.noMatch(
        "fuzzy_substring: every entry of [queries] matches [%s], but no value has them all within %s symbols, without overlap"
            .formatted(field, sought.near().getAsInt()));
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
