package dev.fuzzysubstring.rescorer.highlight;

import dev.fuzzysubstring.engine.symbols.WordChars;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.util.List;

/** What the tags go around. */
public enum Mark {
  SPAN,
  /** The span, widened to whole words. */
  WORDS,
  /** Only the symbols that are aligned with the query's. */
  MATCHES;

  /** Longer than any word, so that unbroken text such as DNA is not swallowed whole. */
  private static final int MAX_WIDENING = 64;

  Marked of(MarkedValue value, Occurrence span) {
    List<Range> pieces =
        span.pieces().stream().map(piece -> this == WORDS ? widened(value, piece) : piece).toList();
    Range extent = new Range(pieces.get(0).start(), pieces.get(pieces.size() - 1).end());
    return new Marked(
        span.valueIndex(), extent, this == MATCHES ? span.aligned() : pieces, span.similarity());
  }

  private static Range widened(MarkedValue value, Range piece) {
    return value.whole(
        new Range(
            wordEdge(value.text(), piece.start(), -1), wordEdge(value.text(), piece.end(), 1)));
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
          && WordChars.isWordPart(value.codePointBefore(index))
          && WordChars.isWordPart(value.codePointAt(index + 1));
    }
    return WordChars.isWordPart(c);
  }
}
