package dev.fuzzysubstring.rescorer.index.candidates;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.jspecify.annotations.Nullable;

/**
 * Scores a segment's passages by the grams that they hold, and offers them to the shortlist. It
 * takes a window of documents at a time, so its memory does not grow with the segment, and one gram
 * at a time, so it does not grow with their number.
 *
 * <p>A document of one passage counts in the slot of its place in the window, and its positions are
 * never read. Any other gets a run of slots after those.
 */
final class GramCounter {
  private static final int WINDOW = 1 << 15;

  /** A window ends early once its long documents have this many passages. */
  private static final int MAX_LONG_SLOTS = 28_000;

  private static final int SCORE_BITS = 22;

  private static final long SCORE = (1 << SCORE_BITS) - 1;

  private static final int WORK_PER_POSTING = 5;
  private static final int WORK_PER_GRAM = 300;

  private final LeafReaderContext leaf;
  private final List<WeightedGram> grams;
  private final int decay;

  private final Admission admission;
  private final Shortlist shortlist;
  private final Budget budget;
  private final TermsEnum dictionary;
  private final @Nullable PostingsEnum longDocs;
  private @Nullable PostingsEnum reused;

  /**
   * For each document of the window: its first slot and the one after its last, or 0 for a short
   * one.
   */
  private int[] firstSlots = {};

  private int[] endSlots = {};

  /**
   * In each slot, from the top: the last place that counted, the score up to it, and the best
   * score.
   */
  private long[] slots = {};

  private long postings;

  GramCounter(
      LeafReaderContext leaf, IndexedText text, PassageChooser.Counting shared, Budget budget)
      throws IOException {
    this.leaf = leaf;
    this.grams = shared.grams();
    this.decay = shared.decay();

    this.admission = new Admission(leaf, text, shared.filter());
    this.shortlist = shared.shortlist();
    this.budget = budget;
    longDocs =
        leaf.reader()
            .postings(new Term(text.field(), GramFormat.FURTHER_PASSAGE), PostingsEnum.FREQS);
    dictionary = Terms.getTerms(leaf.reader(), text.field()).iterator();
  }

  /** Returns the number of postings that it read. */
  long run() throws IOException {
    int maxDoc = leaf.reader().maxDoc();
    for (int start = admission.skipTo(0), end;
        start < maxDoc;
        start = end == maxDoc ? end : admission.skipTo(end)) {
      end = openWindow(start, start + Math.min(WINDOW, maxDoc - start));
      for (WeightedGram next : grams) {
        if (next.gram().seekIn(leaf, dictionary)) {
          reused =
              dictionary.postings(
                  reused, longDocs == null ? PostingsEnum.NONE : PostingsEnum.POSITIONS);
          count(next, reused, start, end);
        }
      }
      offer(start, end);
    }
    return postings;
  }

  /** Gives out and clears the slots, and returns where the window ends. */
  private int openWindow(int start, int limit) throws IOException {
    int end = limit;
    int docs = limit - start;
    int used = docs;
    firstSlots = budget.ints(firstSlots, docs);
    if (longDocs != null) {
      endSlots = budget.ints(endSlots, docs);
      Arrays.fill(firstSlots, 0);
      for (int doc = Admission.moveTo(longDocs, start); doc < end; doc = longDocs.nextDoc()) {
        firstSlots[doc - start] = used;
        used += 1 + longDocs.freq();
        endSlots[doc - start] = used;
        end = used - docs >= MAX_LONG_SLOTS ? doc + 1 : end;
      }
    }
    slots = budget.longs(slots, used);
    Arrays.fill(slots, 0, used, 0);
    budget.spend(used);
    return end;
  }

  private void count(WeightedGram next, PostingsEnum docs, int start, int end) throws IOException {
    long place = next.place();
    int weight = next.weight();
    int read = 0;
    for (int doc = start == 0 ? docs.nextDoc() : docs.advance(start);
        doc < end;
        doc = docs.nextDoc()) {
      int first = longDocs == null ? 0 : firstSlots[doc - start];
      if (first == 0) {
        add(doc - start, place, weight);
        read++;
      } else {
        for (int left = docs.freq(); left > 0; left--, read++) {
          add(first + docs.nextPosition(), place, weight);
        }
      }
    }
    postings += read;
    budget.spend(WORK_PER_GRAM + (long) WORK_PER_POSTING * read);
  }

  private void add(int slot, long place, int weight) {
    long known = slots[slot];
    long since = place - (known >>> (2 * SCORE_BITS));
    if (since != 0) {
      long score =
          Math.min(
              SCORE, weight + Math.max(0, ((known >>> SCORE_BITS) & SCORE) - decay * (since - 1)));
      slots[slot] =
          (place << (2 * SCORE_BITS)) | (score << SCORE_BITS) | Math.max(score, known & SCORE);
    }
  }

  private void offer(int start, int end) throws IOException {
    int least = shortlist.leastScore(leaf.docBase + start);
    for (int doc = start; doc < end; doc++) {
      int first = firstSlots[doc - start] == 0 ? doc - start : firstSlots[doc - start];
      int passages = firstSlots[doc - start] == 0 ? 1 : endSlots[doc - start] - first;
      for (int k = 0; k < passages; k++) {
        int score = (int) (slots[first + k] & SCORE);
        least = score < least ? least : offer(score, doc, k, passages);
      }
    }
  }

  /** Returns the least score that is worth offering next. */
  private int offer(int score, int doc, int passage, int passages) throws IOException {
    budget.spend(50);
    if (admission.admits(doc)) {
      shortlist.offer(score, leaf.docBase + doc, passage, passages);
    }
    return shortlist.leastScore(leaf.docBase + doc);
  }
}
