package dev.fuzzysubstring.rescorer.driver;

import java.util.ArrayDeque;
import java.util.Deque;

/** The similarities of documents that a clause has scored before Lucene asked about them. */
final class Verdicts {
  static final float NONE = -1;
  private static final int BYTES_PER_RUN = 32;

  /** The documents {@code [from, to)} all have this similarity. */
  private record Run(int from, int to, float similarity) {}

  private final Deque<Run> runs = new ArrayDeque<>();
  private final Worker worker;
  private int unasked;
  private int mostRuns;

  Verdicts(Worker worker) {
    this.worker = worker;
  }

  /** Takes documents in ascending order. */
  void add(int doc, float similarity) {
    Run last = runs.peekLast();
    boolean joins = last != null && last.to == doc && last.similarity == similarity;
    runs.add(new Run(joins ? runs.removeLast().from : doc, doc + 1, similarity));
    unasked++;
    if (runs.size() > mostRuns) {
      mostRuns++;
      worker.keep(BYTES_PER_RUN);
    }
  }

  /** A document's similarity, or {@link #NONE}. This forgets the documents before it. */
  float take(int doc) {
    while (!runs.isEmpty() && runs.getFirst().to <= doc) {
      runs.removeFirst();
    }
    if (runs.isEmpty() || runs.getFirst().from > doc) {
      return NONE;
    }
    unasked--;
    return runs.getFirst().similarity;
  }

  /** How many documents were scored and not taken, with those that Lucene has skipped. */
  int unasked() {
    return unasked;
  }

  int runs() {
    return runs.size();
  }

  boolean endBefore(int doc) {
    return runs.isEmpty() || runs.getLast().to <= doc;
  }
}
