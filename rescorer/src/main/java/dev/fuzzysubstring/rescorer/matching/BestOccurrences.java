package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Alignment;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.Occurrence.Range;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Collects the best spans of a document: the best, then the best that does not overlap it, and so
 * on. Taking a span leaves a piece of text on each side, and each piece is searched for its own
 * best.
 */
final class BestOccurrences {
  private record Piece(int from, int to, Found best) {}

  private record Kept(int valueIndex, Found found, Range offsets, List<Range> aligned) {}

  private final CompiledPattern pattern;
  private final SpanSearch search;
  private final Budget budget;
  private final int limit;
  private final boolean align;
  private final Comparator<Kept> bestFirst;

  /** The worst is on top. */
  private final PriorityQueue<Kept> kept;

  BestOccurrences(
      CompiledPattern pattern, SpanSearch search, Budget budget, int limit, boolean align) {
    this.pattern = pattern;
    this.search = search;
    this.budget = budget;
    this.limit = limit;
    this.align = align;
    bestFirst =
        Comparator.comparing(Kept::found, this::betterFirst)
            .thenComparing(Kept::valueIndex)
            .thenComparing(span -> span.found.start());
    kept = new PriorityQueue<>(bestFirst.reversed());
  }

  /** Takes the values in order. */
  void addFrom(SymbolText text, int valueIndex) {
    PriorityQueue<Piece> pieces =
        new PriorityQueue<>(
            Comparator.comparing(Piece::best, this::betterFirst).thenComparing(Piece::from));
    search(text, 0, text.symbols().length(), null, pieces);
    for (int taken = 1; !pieces.isEmpty(); taken++) {
      Piece piece = pieces.remove();
      Found span = piece.best;
      Found rival = rival();
      if (rival != null && search.compare(span, rival) <= 0) {
        return;
      }
      Range offsets = Range.of(span, text);
      kept.add(new Kept(valueIndex, span, offsets, align ? aligned(text, span) : List.of()));
      if (kept.size() > limit) {
        kept.remove();
      }
      if (taken == limit) {
        return;
      }
      // Neighbours that came from the same characters, as the two halves of ß do, are taken too.
      int before = span.start();
      while (before > piece.from && text.endOffset(before - 1) > offsets.start()) {
        before--;
      }
      int after = span.end();
      while (after < piece.to && text.startOffset(after) < offsets.end()) {
        after++;
      }
      search(text, piece.from, before, span, pieces);
      search(text, after, piece.to, span, pieces);
    }
  }

  List<Occurrence> toList(List<BytesRef> values) {
    Map<Integer, String> decoded = new HashMap<>();
    return kept.stream()
        .sorted(bestFirst)
        .map(
            span -> {
              String value =
                  decoded.computeIfAbsent(
                      span.valueIndex,
                      index -> {
                        budget.hold(2L * values.get(index).length);
                        return Utf8.decode(values.get(index));
                      });
              return Occurrence.of(span.valueIndex, value, span.offsets, span.found, span.aligned);
            })
        .toList();
  }

  private void search(
      SymbolText text, int from, int to, @Nullable Found ceiling, PriorityQueue<Piece> pieces) {
    Found best = search.best(text.symbols(), from, to, pattern.edgesOf(text), rival(), ceiling);
    if (best != null) {
      pieces.add(new Piece(from, to, best));
    }
  }

  /** The span to beat, once there is no room left. */
  private @Nullable Found rival() {
    return kept.size() < limit ? null : kept.element().found;
  }

  private int betterFirst(Found first, Found second) {
    return search.compare(second, first);
  }

  private List<Range> aligned(SymbolText text, Found span) {
    budget.hold(2L * Integer.BYTES * span.length());
    int[] symbols = text.symbols().toArray(span.start(), span.end());
    List<Range> ranges = new ArrayList<>();
    int previous = -2;
    for (int partner : Alignment.partners(pattern.symbolsOf(span), symbols, budget)) {
      if (partner >= 0) {
        int symbol = span.start() + partner;
        int start = text.startOffset(symbol);
        if (partner == previous + 1
            || (previous >= 0 && start <= ranges.get(ranges.size() - 1).end())) {
          start = ranges.remove(ranges.size() - 1).start();
        }
        ranges.add(new Range(start, text.endOffset(symbol)));
        previous = partner;
      }
    }
    return ranges;
  }
}
