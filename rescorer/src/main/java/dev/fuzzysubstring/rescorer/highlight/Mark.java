package dev.fuzzysubstring.rescorer.highlight;

import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.matching.Occurrence.Range;
import dev.fuzzysubstring.rescorer.text.CharClasses;

/** What the tags go around. */
public enum Mark {
  SPAN,
  /** The span, widened to whole words. */
  WORDS,
  /** Only the symbols that are aligned with the query's. */
  MATCHES;

  /** Longer than any word, so that unbroken text such as DNA is not swallowed whole. */
  private static final int MAX_WIDENING = 64;

  /** The stretch that a fragment must not cut. */
  Range extent(String value, Occurrence occurrence) {
    int start = occurrence.offsets().start();
    int end = occurrence.offsets().end();
    return this == WORDS
        ? new Range(wordEdge(value, start, -1), wordEdge(value, end, 1))
        : new Range(start, end);
  }

  private static int wordEdge(String value, int offset, int direction) {
    int edge = offset;
    while (edge > 0
        && edge < value.length()
        && isInWord(value, value.offsetByCodePoints(edge, -1))
        && isInWord(value, edge)) {
      edge = value.offsetByCodePoints(edge, direction);
      if (Math.abs(edge - offset) > MAX_WIDENING) {
        return offset;
      }
    }
    return edge;
  }

  private static boolean isInWord(String value, int index) {
    int c = value.codePointAt(index);
    if (c == '\'' || c == '’' || c == 0x00AD) {
      return index > 0
          && index + 1 < value.length()
          && CharClasses.isWordPart(value.codePointBefore(index))
          && CharClasses.isWordPart(value.codePointAt(index + 1));
    }
    return CharClasses.isWordPart(c);
  }
}
