package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.rescorer.text.CharClasses;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the spans of a text: the best, then the best that does not overlap it, and so on.
 * Taking a span leaves a piece of text on each side, and each piece is searched for its own best.
 */
final class SpanWalk {
  private record Piece(int from, int to, Found best) {}

  private final CompiledPattern pattern;
  private final SpanSearch search;
  private final SymbolText text;
  private final PriorityQueue<Piece> pieces;

  // The text around the last span, which is searched only if another is wanted.
  private int from;
  private int to;
  private @Nullable Found last;

  SpanWalk(CompiledPattern pattern, SpanSearch search, SymbolText text, int from, int to) {
    this.pattern = pattern;
    this.search = search;
    this.text = text;
    this.from = from;
    this.to = to;
    Comparator<Piece> worseFirst = Comparator.comparing(Piece::best, search::compare);
    pieces = new PriorityQueue<>(worseFirst.reversed().thenComparing(Piece::from));
  }

  /** Without the white space at its ends, as far as that costs no edit. */
  static Found trimmed(CompiledPattern pattern, SpanSearch search, Symbols symbols, Found span) {
    Found best = span;
    // First at its start, and then at its end.
    for (int side = 0; side < 2 && pattern.trimsSpans(); ) {
      int start = best.start() + 1 - side;
      int end = best.end() - side;
      Found shorter =
          start < end && CharClasses.isSpace(symbols.get(side == 0 ? best.start() : end))
              ? search.best(symbols, start, end, Edges.overlapping(end - 1, start + 1), null, null)
              : null;
      if (shorter != null && shorter.score() == span.score()) {
        best = shorter;
      } else {
        side++;
      }
    }
    return best;
  }

  /** Null at the end, which may come as soon as no span is better than the rival. */
  @Nullable Found next(@Nullable Found rival) {
    if (last == null) {
      search(from, to, rival);
    } else {
      // Neighbours that came from the same characters, as the two halves of ß do, are taken too.
      int before = last.start();
      while (before > from && text.endOffset(before - 1) > text.startOffset(last.start())) {
        before--;
      }
      int after = last.end();
      while (after < to && text.startOffset(after) < text.endOffset(last.end() - 1)) {
        after++;
      }
      search(from, before, rival);
      search(after, to, rival);
    }
    Piece piece = pieces.poll();
    if (piece == null) {
      return null;
    }
    from = piece.from;
    to = piece.to;
    last = trimmed(pattern, search, text.symbols(), piece.best);
    return last;
  }

  private void search(int start, int end, @Nullable Found rival) {
    Found best = search.best(text.symbols(), start, end, pattern.edgesOf(text), rival, last);
    if (best != null) {
      pieces.add(new Piece(start, end, best));
    }
  }
}
