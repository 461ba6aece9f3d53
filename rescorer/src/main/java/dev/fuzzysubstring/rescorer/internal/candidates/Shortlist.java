package dev.fuzzysubstring.rescorer.internal.candidates;

import dev.fuzzysubstring.engine.internal.Budget;
import java.util.PriorityQueue;

/**
 * The best passages so far, for all threads of a search. Ties go to the earlier passage, so the
 * result does not depend on the order of the offers.
 */
final class Shortlist {
  /** An entry, and later the hit that it may become. */
  private static final int BYTES_PER_ENTRY = 80;

  private record Entry(int score, long place) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return score != other.score
          ? Integer.compare(score, other.score)
          : Long.compare(other.place, place);
    }
  }

  private final int capacity;
  private final PriorityQueue<Entry> worstFirst = new PriorityQueue<>();
  private volatile Entry toBeat = new Entry(-1, 0);

  Shortlist(int capacity, Budget budget) {
    this.capacity = capacity;
    budget.hold((long) BYTES_PER_ENTRY * capacity);
  }

  /** A passage of a document of the whole index, as a number that sorts by both. */
  static long place(int doc, int passage) {
    return ((long) doc << Integer.SIZE) | passage;
  }

  /** No passage of this document or a later one gets in with less. */
  int leastScore(int doc) {
    Entry worst = toBeat;
    return worst.place < place(doc, 0) ? worst.score + 1 : worst.score;
  }

  synchronized void offer(int score, int doc, int passage) {
    worstFirst.add(new Entry(score, place(doc, passage)));
    if (worstFirst.size() > capacity) {
      worstFirst.remove();
    }
    if (worstFirst.size() == capacity) {
      toBeat = worstFirst.element();
    }
  }

  /** The places, in ascending order. */
  synchronized long[] inOrder() {
    return worstFirst.stream().mapToLong(Entry::place).sorted().toArray();
  }
}
