package dev.fuzzysubstring.rescorer.internal.index;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.internal.match.NeededGrams;
import dev.fuzzysubstring.rescorer.internal.match.Observer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/**
 * The documents that hold the {@link NeededGrams}. Counts a window of documents at a time, so its
 * memory does not grow with the segment.
 */
final class GramFilter extends DocIdSetIterator {
  private static final int WINDOW = 2048;

  /** A distinct gram, and at how many positions the query has it. */
  private record Gram(PostingsEnum docs, int positions) {}

  private final List<Gram> grams;
  private final long needed;
  private final int maxDoc;
  private final Guard guard;
  private final int[] counts = new int[WINDOW];
  private int windowStart;
  private int windowEnd;
  private int doc = -1;

  private GramFilter(List<Gram> grams, long needed, int maxDoc, Guard guard) {
    this.grams = grams;
    this.needed = needed;
    this.maxDoc = maxDoc;
    this.guard = guard;
  }

  static GramFilter create(Terms terms, NeededGrams bound, int maxDoc, Guard guard)
      throws IOException {
    List<Gram> grams = new ArrayList<>();
    TermsEnum dictionary = terms.iterator();
    for (Map.Entry<BytesRef, Integer> gram : bound.positions().entrySet()) {
      if (dictionary.seekExact(gram.getKey())) {
        grams.add(new Gram(dictionary.postings(null, PostingsEnum.NONE), gram.getValue()));
      }
    }
    return new GramFilter(grams, bound.needed(), maxDoc, guard);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    int next = Math.min(target, maxDoc);
    for (; next < maxDoc; next++) {
      if (next >= windowEnd) {
        countWindow(next);
      }
      if (counts[next - windowStart] >= needed) {
        break;
      }
    }
    if (next > target && guard instanceof Observer observer) {
      observer.skipped(next - target);
    }
    doc = next < maxDoc ? next : NO_MORE_DOCS;
    return doc;
  }

  /** Each candidate takes at least {@code needed} of the postings. */
  @Override
  public long cost() {
    return Math.min(
        maxDoc, grams.stream().mapToLong(gram -> gram.docs.cost() * gram.positions).sum() / needed);
  }

  private void countWindow(int start) throws IOException {
    guard.checkpoint();
    windowStart = start;
    windowEnd = start + Math.min(WINDOW, maxDoc - start);
    Arrays.fill(counts, 0);
    for (Gram gram : grams) {
      PostingsEnum docs = gram.docs;
      for (int next = docs.docID() < start ? docs.advance(start) : docs.docID();
          next < windowEnd;
          next = docs.nextDoc()) {
        counts[next - start] += gram.positions;
      }
    }
  }
}
