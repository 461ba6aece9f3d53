package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.CheckedGuard;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Penalty;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.util.BytesRef;

/**
 * Says why a document is no hit. It reads only the values that the search itself may read, and
 * gives up on a search of them that would take long.
 */
record Miss(CompiledPattern pattern, String field, List<BytesRef> values, Guard guard) {
  /** A checkpoint comes about once a millisecond. */
  private static final int MAX_CHECKPOINTS = 300;

  @SuppressWarnings("serial")
  private static final class TooLongException extends RuntimeException {}

  /** Explains a document that is known to have no match. */
  Explanation noSpan() {
    if (values.isEmpty()) {
      return Explanation.noMatch(
          "fuzzy_substring: the document has no value in [%s]; if the field was added later, index the document again"
              .formatted(field));
    }
    String start = "fuzzy_substring: no span of [" + field + "] matches; ";
    String threshold = pattern.metric().threshold();
    CompiledPattern loosest = pattern.loosest();
    try {
      return closest(start, loosest)
          .or(() -> loosest.joins() ? closest(start, loosest.loosest()) : Optional.empty())
          .orElseGet(
              () -> Explanation.noMatch(start + "none is similar at all, against " + threshold));
    } catch (TooLongException e) {
      return Explanation.noMatch(
          start + "none reaches " + threshold + ", and finding the closest would take too long");
    }
  }

  /** Explains a document none of whose chosen passages, if it has any, has a match. */
  Explanation notChosen(int candidates) {
    String among = "among the " + candidates + " candidates";
    String missed =
        "fuzzy_substring: [%s] matches with similarity %s, but that passage is not %s; raise"
            + " num_candidates, or leave it out";
    try {
      Occurrence span = best(pattern).orElse(null);
      return span == null
          ? noSpan()
          : Explanation.noMatch(
              missed.formatted(field, span.ownSimilarity(), among),
              Explanations.of(pattern, field, span));
    } catch (TooLongException e) {
      return Explanation.noMatch(
          "fuzzy_substring: no passage of [%s] %s matches, and reading the others would take too long"
              .formatted(field, among));
    }
  }

  private Optional<Explanation> closest(String start, CompiledPattern loose) {
    return best(loose).map(span -> closest(start, loose, span));
  }

  private Explanation closest(String start, CompiledPattern loosest, Occurrence span) {
    String closest =
        "%sthe closest, %s, has similarity %s%s"
            .formatted(
                start, Explanations.quote(span), span.ownSimilarity(), details(loosest, span));
    Explanation similarity = Explanations.of(loosest, field, span);
    String misses = ", and misses " + pattern.metric().threshold();
    Penalty penalty = pattern.penaltyOf(span.text());
    if (pattern.excludes(span.text())) {
      return Explanation.noMatch(closest + ", but its spelling is in [exclude]", similarity);
    }
    return penalty.amount() == 0
        ? Explanation.noMatch(closest + misses, similarity)
        : Explanation.noMatch(
            closest + " and penalty " + penalty.amount() + misses,
            similarity,
            Explanations.of(pattern, penalty));
  }

  private static String details(CompiledPattern pattern, Occurrence span) {
    return pattern.metric().details(span.found()).entrySet().stream()
        .map(detail -> " and " + detail.getKey() + " " + detail.getValue())
        .collect(Collectors.joining());
  }

  private Optional<Occurrence> best(CompiledPattern wanted) {
    AtomicInteger checkpoints = new AtomicInteger();
    Guard impatient =
        new CheckedGuard(
            guard,
            () -> {
              if (checkpoints.incrementAndGet() > MAX_CHECKPOINTS) {
                throw new TooLongException();
              }
            });
    return DocumentMatcher.best(wanted, values, wanted.loose(guard), impatient).stream()
        .findFirst()
        .map(DocumentMatcher.Best::span);
  }
}
