package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.Host;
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
 * The documents that hold as many of a query's grams as every match does. Counts a window of
 * documents at a time, so its memory does not grow with the segment.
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
  private final Host host;
  private final int[] counts = new int[WINDOW];
  private int windowStart;
  private int windowEnd;
  private int doc = -1;

  private GramFilter(List<Gram> grams, long needed, int maxDoc, Host host) {
    this.grams = grams;
    this.needed = needed;
    this.maxDoc = maxDoc;
    this.host = host;
  }

  /** Null if it could rule nothing out. */
  static @Nullable GramFilter create(
      Terms terms, CompiledPattern pattern, int size, int maxDoc, Host host) throws IOException {
    int[] symbols = pattern.symbols();
    long needed = pattern.metric().sharedGrams(size);
    Map<BytesRef, Integer> positions = new HashMap<>();
    for (int i = 0; i + size <= symbols.length && needed > 0; i++) {
      if (positions.size() < MAX_POSTINGS) {
        positions.merge(new BytesRef(new String(symbols, i, size)), 1, Integer::sum);
      } else {
        needed--;
      }
    }
    if (needed <= 0) {
      return null;
    }
    List<Gram> grams = new ArrayList<>();
    TermsEnum dictionary = terms.iterator();
    for (Map.Entry<BytesRef, Integer> gram : positions.entrySet()) {
      if (dictionary.seekExact(gram.getKey())) {
        grams.add(new Gram(dictionary.postings(null, PostingsEnum.NONE), gram.getValue()));
      }
    }
    return new GramFilter(grams, needed, maxDoc, host);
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
    if (next > target) {
      host.tally().skipped(next - target);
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
    host.guard().checkpoint();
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
