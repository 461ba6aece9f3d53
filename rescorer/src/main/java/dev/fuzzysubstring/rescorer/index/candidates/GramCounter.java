package dev.fuzzysubstring.rescorer.index.candidates;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Scores a segment's passages by the probes that they hold, and offers them to the shortlist. It
 * takes a window of documents at a time, so its memory does not grow with the segment.
 *
 * <p>A document of one passage counts in the slot of its place in the window, and its positions are
 * never read. Any other gets a run of slots after those.
 */
final class GramCounter {
  private static final int WINDOW = 4096;

  /** A window ends early once its long documents have this many passages. */
  private static final int MAX_SLOTS = 8 * WINDOW;

  private static final int BYTES_PER_POSTINGS = 5000;
  private static final int WORK_PER_POSTING = 5;

  /** A probe's postings. The group counts from 1, and is 0 for a probe that is alone in its own. */
  private record Cursor(PostingsEnum docs, int weight, int group) {}

  private final LeafReaderContext leaf;
  private final Admission admission;
  private final Shortlist shortlist;
  private final Budget budget;
  private final List<Cursor> cursors = new ArrayList<>();
  private final @Nullable PostingsEnum longDocs;

  /**
   * For each document of the window: its first slot and the one after its last, or 0 for a short
   * one.
   */
  private final int[] firstSlots = new int[WINDOW];

  private final int[] endSlots = new int[WINDOW];

  private int[] scores = {};

  /** The last group that counted in each slot. */
  private int[] groups = {};

  private long postings;

  private GramCounter(
      LeafReaderContext leaf,
      String field,
      Probes probes,
      Admission admission,
      Shortlist shortlist,
      Budget budget)
      throws IOException {
    this.leaf = leaf;
    this.admission = admission;
    this.shortlist = shortlist;
    this.budget = budget;
    longDocs =
        leaf.reader().postings(new Term(field, GramFormat.FURTHER_PASSAGE), PostingsEnum.FREQS);
    TermsEnum dictionary = Terms.getTerms(leaf.reader(), field).iterator();
    for (int group = 0; group < probes.groups().size(); group++) {
      List<Probe> members = probes.groups().get(group);
      for (Probe probe : members) {
        PostingsEnum docs =
            probe.postings(
                leaf, dictionary, longDocs == null ? PostingsEnum.NONE : PostingsEnum.POSITIONS);
        if (docs != null) {
          budget.hold(BYTES_PER_POSTINGS);
          cursors.add(
              new Cursor(
                  docs, probe.weight(probes.passages()), members.size() == 1 ? 0 : group + 1));
        }
      }
    }
  }

  /** Returns the number of postings that it read. */
  static long count(
      LeafReaderContext leaf,
      String field,
      Probes probes,
      @Nullable Weight filter,
      Shortlist shortlist,
      Guard guard)
      throws IOException {
    Budget budget = new Budget(guard);
    try {
      guard.checkpoint();
      return new GramCounter(
              leaf, field, probes, new Admission(leaf, field, filter), shortlist, budget)
          .run();
    } finally {
      budget.release();
    }
  }

  private long run() throws IOException {
    int maxDoc = leaf.reader().maxDoc();
    for (int start = admission.skipTo(0); start < maxDoc; ) {
      int end = openWindow(start, start + Math.min(WINDOW, maxDoc - start));
      int nextWithGram = NO_MORE_DOCS;
      for (Cursor cursor : cursors) {
        count(cursor, start, end);
        nextWithGram = Math.min(nextWithGram, cursor.docs.docID());
      }
      offer(start, end);
      // Until the shortlist is full, it takes passages without any gram too.
      start =
          end == maxDoc
              ? end
              : admission.skipTo(shortlist.leastScore(leaf.docBase + end) > 0 ? nextWithGram : end);
    }
    return postings;
  }

  /** Gives out and clears the slots, and returns where the window ends. */
  private int openWindow(int start, int limit) throws IOException {
    int end = limit;
    int slots = WINDOW;
    if (longDocs != null) {
      Arrays.fill(firstSlots, 0);
      for (int doc = Admission.moveTo(longDocs, start); doc < end; doc = longDocs.nextDoc()) {
        firstSlots[doc - start] = slots;
        slots += 1 + longDocs.freq();
        endSlots[doc - start] = slots;
        end = slots >= MAX_SLOTS ? doc + 1 : end;
      }
    }
    scores = budget.ints(scores, slots);
    groups = budget.ints(groups, slots);
    Arrays.fill(scores, 0, slots, 0);
    Arrays.fill(groups, 0, slots, 0);
    budget.spend(slots + 10L * cursors.size());
    return end;
  }

  private void count(Cursor cursor, int start, int end) throws IOException {
    PostingsEnum docs = cursor.docs;
    int read = 0;
    for (int doc = Admission.moveTo(docs, start); doc < end; doc = docs.nextDoc()) {
      int first = firstSlots[doc - start];
      if (first == 0) {
        add(cursor, doc - start);
        read++;
      } else {
        for (int left = docs.freq(); left > 0; left--, read++) {
          add(cursor, first + docs.nextPosition());
        }
      }
    }
    postings += read;
    budget.spend((long) WORK_PER_POSTING * read);
  }

  private void add(Cursor cursor, int slot) {
    if (cursor.group == 0) {
      scores[slot] += cursor.weight;
    } else if (groups[slot] != cursor.group) {
      groups[slot] = cursor.group;
      scores[slot] += cursor.weight;
    }
  }

  private void offer(int start, int end) throws IOException {
    int least = shortlist.leastScore(leaf.docBase + start);
    for (int doc = start; doc < end; doc++) {
      int first = firstSlots[doc - start];
      if (first == 0) {
        least = scores[doc - start] < least ? least : offer(scores[doc - start], doc, 0);
      } else {
        for (int slot = first; slot < endSlots[doc - start]; slot++) {
          least = scores[slot] < least ? least : offer(scores[slot], doc, slot - first);
        }
      }
    }
  }

  /** Returns the least score that is worth offering next. */
  private int offer(int score, int doc, int passage) throws IOException {
    budget.spend(50);
    if (admission.admits(doc)) {
      shortlist.offer(score, leaf.docBase + doc, passage);
    }
    return shortlist.leastScore(leaf.docBase + doc);
  }
}
