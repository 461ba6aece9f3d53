package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.metrics.Alignment;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Penalty;
import dev.fuzzysubstring.rescorer.pattern.Spelling;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the best of a document's spans that are not dropped, by their scores. */
final class BestOccurrences {
  /** How much to work out. */
  enum Wanted {
    SCORE,
    /** The offsets, text and details of each span too. */
    TEXT,
    /** Those, and which of its symbols are paired with the query's. */
    ALIGNMENT,
    /** The spelling of every span, and no span itself. */
    SPELLINGS
  }

  private static final int BYTES_PER_SPELLING = 100;

  private final CompiledPattern pattern;
  private final SpanSearch search;
  private final Budget budget;
  private final int limit;
  private final Wanted wanted;

  /** The best first, and equal ones in the order that they were found in. */
  final List<Occurrence> kept = new ArrayList<>(1);

  final Set<String> spellings;

  BestOccurrences(
      CompiledPattern pattern, SpanSearch search, Budget budget, int limit, Wanted wanted) {
    this.pattern = pattern;
    this.search = search;
    this.budget = budget;
    this.limit = limit;
    this.wanted = wanted;
    spellings = wanted == Wanted.SPELLINGS ? new HashSet<>() : Collections.emptySet();
  }

  /** Whether the most similar span is all that counts. */
  boolean wantsOnlyTheBest() {
    return limit == 1 && wanted != Wanted.SPELLINGS && !pattern.dropsSpans() && !pattern.joins();
  }

  /** Whether a span as good as this one could still be kept. */
  boolean hasRoomFor(Found span) {
    return placeOf(span, Penalty.NONE) < limit;
  }

  /** Keeps a span if it is among the best. Values must come in order. */
  void offer(Excerpt excerpt, Found span) {
    Penalty penalty = pattern.judge(excerpt.text(), span);
    int place = penalty == null ? limit : placeOf(span, penalty);
    if (penalty == null || place == limit) {
      return;
    } else if (wanted == Wanted.SPELLINGS) {
      boolean isNew = spellings.add(Spelling.of(excerpt.text(), span));
      budget.hold(isNew ? BYTES_PER_SPELLING + 2L * span.length() : 0);
      return;
    }
    kept.add(
        place,
        wanted == Wanted.SCORE
            ? new Occurrence(excerpt.valueIndex(), span, penalty)
            : describe(excerpt, span, penalty));
    if (kept.size() > limit) {
      kept.remove(limit);
    }
  }

  /** The score of the best span, or 0 without any. */
  float score() {
    return kept.isEmpty() ? 0 : kept.get(0).similarity();
  }

  /**
   * The span to beat, once there is no room left. One with a penalty can lose to a less similar.
   */
  @Nullable Found rival() {
    return kept.size() < limit || kept.get(limit - 1).penalty().amount() > 0
        ? null
        : kept.get(limit - 1).found();
  }

  void clear() {
    kept.clear();
    spellings.clear();
  }

  private int placeOf(Found span, Penalty penalty) {
    int place = kept.size();
    for (; place > 0; place--) {
      Occurrence other = kept.get(place - 1);
      int order = Float.compare(span.similarity() - penalty.amount(), other.similarity());
      if (order < 0 || (order == 0 && search.compare(span, other.found()) <= 0)) {
        break;
      }
    }
    return place;
  }

  private Occurrence describe(Excerpt excerpt, Found span, Penalty penalty) {
    List<Range> pieces = span.pieces().stream().map(excerpt::offsetsOf).toList();
    Occurrence described =
        new Occurrence(
            excerpt.valueIndex(),
            excerpt.text().original(span.start(), span.end()),
            span,
            penalty,
            pieces,
            wanted == Wanted.ALIGNMENT
                ? span.pieces().stream()
                    .flatMap(piece -> aligned(excerpt.text(), piece).stream())
                    .toList()
                : List.of(),
            details(span, penalty, pieces));
    budget.hold(described.bytes());
    return described;
  }

  private Map<String, Object> details(Found span, Penalty penalty, List<Range> pieces) {
    Map<String, Object> details = new LinkedHashMap<>(pattern.metric().details(span));
    if (pattern.commonWords() != null) {
      details.put("penalty", penalty.amount());
    }
    if (span.part() != null) {
      put(details, "query_", pattern.partOf(span));
    }
    if (pattern.joins()) {
      List<Map<String, Object>> described = new ArrayList<>();
      for (Found piece : span.pieces()) {
        Map<String, Object> offsets = new LinkedHashMap<>();
        put(offsets, "", pieces.get(described.size()));
        put(offsets, "query_", pattern.partOf(piece));
        described.add(offsets);
      }
      details.put("pieces", described);
    }
    return details;
  }

  private static void put(Map<String, Object> details, String prefix, Range offsets) {
    details.put((prefix + "start_offset").intern(), offsets.start());
    details.put((prefix + "end_offset").intern(), offsets.end());
  }

  /** The offsets of a span's symbols that are paired with the query's, in a whole value. */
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
