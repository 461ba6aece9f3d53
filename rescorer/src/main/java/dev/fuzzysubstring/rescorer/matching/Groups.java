package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Chooses groups: a span of each entry, close together in one value and without overlap. A group
 * scores as its worst span, so spans are let in from the best down, and any group that they then
 * complete is the best that is left.
 */
final class Groups {
  private static final int WORK_PER_LOOK_UP = 50;

  /** Positions count symbols, and put values further apart than any distance reaches. */
  private record Span(int entry, long start, long end, Occurrence occurrence) {
    Span(int entry, Occurrence occurrence) {
      this(
          entry,
          ((long) occurrence.valueIndex() << Integer.SIZE) + occurrence.found().start(),
          ((long) occurrence.valueIndex() << Integer.SIZE) + occurrence.found().end(),
          occurrence);
    }

    /** A key that orders spans by their ends. */
    Span endingAt(long position) {
      return new Span(-1, position, position, occurrence);
    }
  }

  private static final Comparator<Span> BY_END =
      Comparator.comparingLong(Span::end).thenComparingInt(Span::entry);

  private final int distance;
  private final Budget budget;

  // The spans that are let in and overlap no chosen one: of each entry by their starts, and all.
  private final List<NavigableMap<Long, Span>> byEntry = new ArrayList<>();
  private final NavigableSet<Span> free = new TreeSet<>(BY_END);

  /** The chosen spans, by their starts. */
  private final NavigableMap<Long, Span> taken = new TreeMap<>();

  /** For each set of entries, the last span of the chain of them that ends soonest. */
  private final @Nullable Span[] chains;

  private Groups(int entries, int distance, Budget budget) {
    this.distance = distance;
    this.budget = budget;
    chains = new Span[1 << entries];
    for (int entry = 0; entry < entries; entry++) {
      byEntry.add(new TreeMap<>());
    }
  }

  /**
   * The best group, then the best whose spans overlap none of its spans, and so on. Of equal ones,
   * that whose first span ends soonest comes first. Each lists its spans by entry.
   *
   * @param spans for each entry, spans that do not overlap each other
   * @param distance the most symbols from the end of a group's first span to the start of its last
   */
  static List<List<Occurrence>> best(
      List<List<Occurrence>> spans, int distance, int limit, Budget budget) {
    NavigableMap<Float, List<Span>> byScore = new TreeMap<>(Comparator.reverseOrder());
    for (int entry = 0; entry < spans.size(); entry++) {
      for (Occurrence span : spans.get(entry)) {
        byScore
            .computeIfAbsent(span.similarity(), unused -> new ArrayList<>())
            .add(new Span(entry, span));
      }
    }
    Groups groups = new Groups(spans.size(), distance, budget);
    List<List<Occurrence>> chosen = new ArrayList<>();
    for (List<Span> equal : byScore.values()) {
      if (chosen.size() < limit) {
        groups.letIn(equal);
        groups.chooseAround(equal, limit, chosen);
      }
    }
    return chosen;
  }

  private void letIn(List<Span> spans) {
    spans.sort(Comparator.comparingLong(Span::start));
    for (Span span : spans) {
      budget.spend(4 * WORK_PER_LOOK_UP);
      if (overlapping(span, taken) == null) {
        byEntry.get(span.entry).put(span.start, span);
        free.add(span);
      }
    }
  }

  /** A group that could not be had before has one of the new spans, so it starts close to one. */
  private void chooseAround(List<Span> added, int limit, List<List<Occurrence>> chosen) {
    Span tried = added.get(0).endingAt(Long.MIN_VALUE);
    for (Span span : added) {
      Span earliest = span.endingAt(span.start - distance);
      tried = BY_END.compare(tried, earliest) < 0 ? earliest : tried;
      for (Span first;
          chosen.size() < limit && (first = free.higher(tried)) != null && first.end <= span.end;
          tried = first) {
        List<Span> group = groupFrom(first);
        group.forEach(this::take);
        if (!group.isEmpty()) {
          chosen.add(group.stream().map(Span::occurrence).toList());
        }
      }
    }
  }

  /** The group that starts with this span and ends soonest, by entry. Empty if there is none. */
  private List<Span> groupFrom(Span first) {
    Arrays.fill(chains, null);
    chains[1 << first.entry] = first;
    int all = chains.length - 1;
    for (int entries = 1; entries < all; entries++) {
      Span last = chains[entries];
      for (int entry = 0; last != null && entry < byEntry.size(); entry++) {
        int more = entries | 1 << entry;
        if (more == entries) {
          continue;
        }
        budget.spend(WORK_PER_LOOK_UP);
        Map.Entry<Long, Span> next = byEntry.get(entry).ceilingEntry(last.end);
        if (next == null || next.getKey() - first.end > distance) {
          // A longer chain ends later, so it could not take this entry either.
          break;
        }
        Span rival = chains[more];
        chains[more] = rival == null || next.getValue().end < rival.end ? next.getValue() : rival;
      }
    }
    List<Span> group = new ArrayList<>();
    for (Span last; (last = chains[all]) != null; all ^= 1 << last.entry) {
      group.add(last);
    }
    group.sort(Comparator.comparingInt(Span::entry));
    return group;
  }

  private void take(Span span) {
    taken.put(span.start, span);
    for (NavigableMap<Long, Span> own : byEntry) {
      for (Span other; (other = overlapping(span, own)) != null; ) {
        own.remove(other.start);
        free.remove(other);
      }
    }
  }

  /** Takes spans that do not overlap each other, by their starts. */
  private static @Nullable Span overlapping(Span span, NavigableMap<Long, Span> others) {
    Map.Entry<Long, Span> before = others.lowerEntry(span.end);
    return before != null && before.getValue().end > span.start ? before.getValue() : null;
  }
}
