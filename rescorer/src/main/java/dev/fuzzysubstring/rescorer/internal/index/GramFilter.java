package dev.fuzzysubstring.rescorer.internal.index;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.span.GramBound;
import dev.fuzzysubstring.rescorer.internal.search.CompiledPattern;
import dev.fuzzysubstring.rescorer.internal.search.Observer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The documents that hold as many of the query's grams as {@link GramBound} proves a match must.
 * Counts a window of documents at a time, so its memory does not grow with the segment.
 */
final class GramFilter extends DocIdSetIterator {
  private static final int WINDOW = 2048;

  /** Each open posting list takes a few kilobytes. Grams past this many are assumed present. */
  private static final int MAX_POSTINGS = 256;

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

  /** Null if the bound rules nothing out. */
  static @Nullable GramFilter create(
      Terms terms, CompiledPattern pattern, int size, int maxDoc, Guard guard) throws IOException {
    int[] symbols = pattern.symbols();
    long needed = GramBound.sharedGrams(symbols.length, size, pattern.criteria());
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i + size <= symbols.length && needed > 0; i++) {
      String gram = new String(symbols, i, size);
      if (positions.size() < MAX_POSTINGS || positions.containsKey(gram)) {
        positions.merge(gram, 1, Integer::sum);
      } else {
        needed--;
      }
    }
    if (needed <= 0) {
      return null;
    }
    List<Gram> grams = new ArrayList<>();
    TermsEnum dictionary = terms.iterator();
    for (Map.Entry<String, Integer> gram : positions.entrySet()) {
      if (dictionary.seekExact(new BytesRef(gram.getKey()))) {
        grams.add(new Gram(dictionary.postings(null, PostingsEnum.NONE), gram.getValue()));
      }
    }
    return new GramFilter(grams, needed, maxDoc, guard);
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
