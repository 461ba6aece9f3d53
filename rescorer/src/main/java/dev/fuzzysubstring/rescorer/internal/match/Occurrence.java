package dev.fuzzysubstring.rescorer.internal.match;

import dev.fuzzysubstring.engine.internal.span.Found;
import dev.fuzzysubstring.rescorer.Match;
import dev.fuzzysubstring.rescorer.internal.text.SymbolText;
import java.util.List;

/**
 * A match, with what the highlighter and explanations need of it.
 *
 * @param found the same span, in symbols
 * @param aligned the offsets of the symbols that are paired with the query's, if asked for
 */
public record Occurrence(Match match, Found found, List<Range> aligned) {
  /** UTF-16 offsets, the end exclusive. */
  public record Range(int start, int end) {
    static Range of(Found span, SymbolText text) {
      return new Range(text.startOffset(span.start()), text.endOffset(span.end() - 1));
    }
  }

  static Occurrence of(
      int valueIndex, String value, Range offsets, Found found, List<Range> aligned) {
    String text = value.substring(offsets.start, offsets.end);
    return new Occurrence(
        new Match(valueIndex, offsets.start, offsets.end, text, found.similarity()),
        found,
        aligned);
  }
}
