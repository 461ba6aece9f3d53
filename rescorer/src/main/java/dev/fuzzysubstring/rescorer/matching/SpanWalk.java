package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.text.CharClasses;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the spans of a text: the best, then the best that does not overlap it, and so on.
 * Taking a span leaves some text on each side, and each side is searched for its own best. Joined
 * spans come all at once.
 */
final class SpanWalk {
  private record Side(int from, int to, Found best) {}

  private final CompiledPattern pattern;
  private final SpanSearch search;
  private final SymbolText text;
  private final PriorityQueue<Side> sides;

  // The text around the last span, which is searched only if another is wanted.
  private int from;
  private int to;
  private @Nullable Found last;

  private @Nullable Iterator<Found> joined;

  SpanWalk(CompiledPattern pattern, SpanSearch search, SymbolText text, int from, int to) {
    this.pattern = pattern;
    this.search = search;
    this.text = text;
    this.from = from;
    this.to = to;
    Comparator<Side> worseFirst = Comparator.comparing(Side::best, search::compare);
    sides = new PriorityQueue<>(worseFirst.reversed().thenComparing(Side::from));
  }

  /** A span without the white space at its ends, as far as that costs no edit. */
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
    if (joined == null && last == null) {
      List<Found> all = search.joined(text.symbols(), from, to, text);
      joined = all == null ? null : all.iterator();
    }
    if (joined != null) {
      return joined.hasNext() ? joined.next() : null;
    } else if (last == null) {
      search(from, to, rival);
    } else {
      search(from, text.start(last.start(), from), rival);
      search(text.end(last.end(), to), to, rival);
    }
    Side side = sides.poll();
    if (side == null) {
      return null;
    }
    from = side.from;
    to = side.to;
    last = trimmed(pattern, search, text.symbols(), side.best);
    return last;
  }

  private void search(int start, int end, @Nullable Found rival) {
    Found best = search.best(text.symbols(), start, end, pattern.edgesOf(text), rival, last);
    if (best != null) {
      sides.add(new Side(start, end, best));
    }
  }
}
