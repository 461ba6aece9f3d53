package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.util.List;

/**
 * A span of one of a document's values.
 *
 * @param text exactly the slice that the offsets name
 * @param found the same span, in symbols
 * @param pieces the offsets of each of {@link Found#pieces}, unless only the score was asked for
 * @param aligned the offsets of the symbols that are paired with the query's, if asked for
 */
public record Occurrence(
    int valueIndex,
    Range offsets,
    String text,
    Found found,
    Penalty penalty,
    List<Range> pieces,
    List<Range> aligned) {
  /** UTF-16 offsets, the end exclusive. */
  public record Range(int start, int end) {
    static Range of(Found span, SymbolText text) {
      return new Range(text.startOffset(span.start()), text.endOffset(span.end() - 1));
    }

    static List<Range> ofPieces(Found span, SymbolText text) {
      return span.pieces().stream().map(piece -> of(piece, text)).toList();
    }

    Range shifted(int by) {
      return new Range(start + by, end + by);
    }
  }

  /** What it scores. */
  public float similarity() {
    return found.similarity() - penalty.amount();
  }

  /** What it reports, which differs if it is paired with a part of the query. */
  public float ownSimilarity() {
    return found.ownSimilarity();
  }
}
