package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Alignment;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.Occurrence.Range;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the best of a document's spans that are not dropped, by their scores. */
final class BestOccurrences {
  /** Each takes in those before it. */
  enum Wanted {
    SCORE,
    TEXT,
    ALIGNMENT
  }

  private final CompiledPattern pattern;
  private final SpanSearch search;
  private final Budget budget;
  private final int limit;
  private final Wanted wanted;
  private final Comparator<Occurrence> bestFirst;

  /** The best first, and equal ones in the order that they were found in. */
  private final List<Occurrence> kept = new ArrayList<>();

  BestOccurrences(
      CompiledPattern pattern, SpanSearch search, Budget budget, int limit, Wanted wanted) {
    this.pattern = pattern;
    this.search = search;
    this.budget = budget;
    this.limit = limit;
    this.wanted = wanted;
    bestFirst =
        Comparator.<Occurrence>comparingDouble(span -> -span.similarity())
            .thenComparing(Occurrence::found, (first, second) -> search.compare(second, first));
  }

  /** Takes the values in order. */
  void addFrom(SymbolText text, int valueIndex) {
    SpanWalk walk = new SpanWalk(pattern, search, text, 0, text.symbols().length());
    for (Found span; (span = walk.next(rival())) != null; ) {
      Range offsets = Range.of(span, text);
      if (placeOf(new Occurrence(valueIndex, offsets, "", span, Penalty.NONE, List.of(), List.of()))
          == limit) {
        return;
      }
      Penalty penalty = pattern.judge(text, span);
      if (penalty != null) {
        // Joined spans may overlap, so together they can be far longer than the value.
        budget.hold(
            wanted != Wanted.SCORE && pattern.joins() ? 2L * (offsets.end() - offsets.start()) : 0);
        Occurrence next =
            new Occurrence(
                valueIndex,
                offsets,
                wanted == Wanted.SCORE ? "" : text.original(span.start(), span.end()),
                span,
                penalty,
                wanted == Wanted.SCORE ? List.of() : Range.ofPieces(span, text),
                wanted == Wanted.ALIGNMENT
                    ? span.pieces().stream()
                        .flatMap(piece -> aligned(text, piece).stream())
                        .toList()
                    : List.of());
        kept.add(placeOf(next), next);
        kept.subList(Math.min(limit, kept.size()), kept.size()).clear();
      }
    }
  }

  /** Of the best, or 0 without any. */
  float score() {
    return kept.isEmpty() ? 0 : kept.get(0).similarity();
  }

  List<Occurrence> toList() {
    return kept;
  }

  private int placeOf(Occurrence span) {
    int place = kept.size();
    while (place > 0 && bestFirst.compare(span, kept.get(place - 1)) < 0) {
      place--;
    }
    return place;
  }

  /**
   * The span to beat, once there is no room left. One with a penalty can lose to a less similar.
   */
  private @Nullable Found rival() {
    return kept.size() < limit || kept.get(limit - 1).penalty().amount() > 0
        ? null
        : kept.get(limit - 1).found();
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
