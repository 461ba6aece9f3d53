package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/** Shorthands for matching one document, with no filter before. */
final class Matchers {
  private Matchers() {}

  static float similarity(DocumentMatcher matcher, FuzzyPattern pattern, List<BytesRef> values) {
    return matcher.similarity(pattern.compiled(), values, pattern.compiled().loose(Guard.NONE), 0);
  }

  static List<Occurrence> spans(
      FuzzyPattern pattern, List<BytesRef> values, int limit, boolean align) {
    List<Occurrence> all = new ArrayList<>();
    DocumentMatcher.once(Guard.NONE)
        .find(pattern.compiled(), values, limit, align, (spans, entry) -> all.addAll(spans));
    return all;
  }
}
