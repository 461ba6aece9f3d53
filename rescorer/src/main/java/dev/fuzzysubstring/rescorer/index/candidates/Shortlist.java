package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.engine.work.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The best passages so far, for all threads of a search. Ties go to the earlier passage, so the
 * result does not depend on the order of the offers.
 */
final class Shortlist {
  /** An entry, and later the hit that it may become. */
  private static final int BYTES_PER_ENTRY = 80;

  private record Entry(int score, long place, int passages) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return score != other.score
          ? Integer.compare(score, other.score)
          : Long.compare(other.place, place);
    }
  }

  private final int capacity;

  /** A set, since a segment whose count was stopped may be offered again. */
  private final NavigableSet<Entry> worstFirst = new TreeSet<>();

  private volatile Entry toBeat = new Entry(-1, 0, 0);

  Shortlist(int count, long passages, Budget budget) {
    // One more than is wanted tells whether any was left out.
    capacity = count + 1;
    budget.hold(BYTES_PER_ENTRY * Math.min(capacity, passages));
  }

  /** No passage of this document or a later one gets in with less. */
  int leastScore(int doc) {
    Entry worst = toBeat;
    return worst.place < place(doc, 0) ? worst.score + 1 : worst.score;
  }

  synchronized void offer(int score, int doc, int passage, int passages) {
    worstFirst.add(new Entry(score, place(doc, passage), passages));
    if (worstFirst.size() > capacity) {
      worstFirst.pollFirst();
    }
    if (worstFirst.size() == capacity) {
      toBeat = worstFirst.first();
    }
  }

  synchronized PassageChooser.Chosen inOrder() {
    boolean ranOut = worstFirst.size() == capacity;
    List<Entry> chosen =
        worstFirst.stream()
            .skip(ranOut ? 1 : 0)
            .sorted(Comparator.comparingLong(Entry::place))
            .toList();
    return new PassageChooser.Chosen(
        chosen.stream().mapToInt(entry -> (int) (entry.place >>> Integer.SIZE)).toArray(),
        chosen.stream().mapToInt(entry -> (int) entry.place).toArray(),
        chosen.stream().mapToInt(Entry::passages).toArray(),
        ranOut);
  }

  /** A passage of a document of the whole index, as a number that sorts by both. */
  private static long place(int doc, int passage) {
    return ((long) doc << Integer.SIZE) | passage;
  }
}
