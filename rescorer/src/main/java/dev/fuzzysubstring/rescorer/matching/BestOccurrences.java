package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Penalty;
import dev.fuzzysubstring.rescorer.pattern.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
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
    SPELLINGS,
    /** The score of every span, in no order, with symbols counted from its value's start. */
    EVERY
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

  /** What the best group scores, if these spans are in groups. */
  private float groupScore = Float.POSITIVE_INFINITY;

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

  boolean wantsEvery() {
    return wanted == Wanted.EVERY;
  }

  /** Whether a span as good as this one could still be kept. */
  boolean hasRoomFor(Found span) {
    return placeOf(span, Penalty.NONE) < limit;
  }

  /** Keeps a span if it is among the best. Values must come in order. */
  void offer(Excerpt excerpt, Found span) {
    Penalty penalty = pattern.judge(excerpt.text(), span);
    int place = penalty == null ? limit : placeOf(span, penalty);
    if (penalty != null && place < limit) {
      keep(place, excerpt, span, penalty);
    }
    if (kept.size() > limit) {
      kept.remove(limit);
    }
  }

  /** Keeps this entry's span of a group, after those of better groups. */
  void keepOfGroup(Excerpt excerpt, List<Occurrence> group, int entry) {
    Occurrence span = group.get(entry);
    if (kept.isEmpty()) {
      group.forEach(member -> groupScore = Math.min(groupScore, member.similarity()));
    }
    excerpt.moveTo(Stretch.whole(span.valueIndex()));
    keep(kept.size(), excerpt, span.found(), span.penalty());
  }

  /** The score of the best span, or 0 without any. */
  float score() {
    return kept.isEmpty() ? 0 : Math.min(groupScore, kept.get(0).similarity());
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

  private void keep(int place, Excerpt excerpt, Found span, Penalty penalty) {
    if (wanted == Wanted.SPELLINGS) {
      boolean isNew = spellings.add(Spelling.of(excerpt.text(), span));
      budget.hold(isNew ? BYTES_PER_SPELLING + 2L * span.length() : 0);
      return;
    }
    Occurrence occurrence =
        wanted == Wanted.SCORE || wantsEvery()
            ? new Occurrence(excerpt.valueIndex(), span, penalty)
            : Description.of(pattern, excerpt, span, penalty, wanted == Wanted.ALIGNMENT, budget);
    budget.hold(wanted == Wanted.SCORE ? 0 : occurrence.bytes());
    kept.add(place, occurrence);
  }

  private int placeOf(Found span, Penalty penalty) {
    int place = kept.size();
    for (; place > 0 && !wantsEvery(); place--) {
      Occurrence other = kept.get(place - 1);
      int order = Float.compare(span.similarity() - penalty.amount(), other.similarity());
      if (order < 0 || (order == 0 && search.compare(span, other.found()) <= 0)) {
        break;
      }
    }
    return place;
  }
}
