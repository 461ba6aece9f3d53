package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The documents that hold as many of a query's grams as every match does. Counts a window of
 * documents and a gram at a time, so it keeps little between windows.
 */
final class GramFilter extends DocIdSetIterator {
  private static final int WINDOW = 8192;

  /** Grams past this many are assumed present. */
  private static final int MAX_GRAMS = 256;

  /** A distinct gram, and at how many positions the query has it. */
  private record Gram(BytesRef bytes, TermState state, int docs, int positions) {}

  private final Terms terms;
  private final List<Gram> grams;
  private final long needed;
  private final int maxDoc;
  private final Host host;
  private final BitSet passing = new BitSet();
  private int windowStart;
  private int windowEnd;
  private int doc = -1;

  private GramFilter(Terms terms, List<Gram> grams, long needed, int maxDoc, Host host) {
    this.terms = terms;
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
      if (positions.size() < MAX_GRAMS) {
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
        grams.add(
            new Gram(gram.getKey(), dictionary.termState(), dictionary.docFreq(), gram.getValue()));
      }
    }
    return new GramFilter(terms, grams, needed, maxDoc, host);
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
      if (passing.get(next - windowStart)) {
        break;
      }
    }
    if (next > target) {
      host.tally().skipped(next - target);
    }
    doc = next < maxDoc ? next : NO_MORE_DOCS;
    return doc;
  }

  /** Each document takes at least {@code needed} of the postings. */
  @Override
  public long cost() {
    return Math.min(
        maxDoc, grams.stream().mapToLong(gram -> (long) gram.docs * gram.positions).sum() / needed);
  }

  private void countWindow(int start) throws IOException {
    host.guard().checkpoint();
    windowStart = start;
    windowEnd = start + Math.min(WINDOW, maxDoc - start);
    int[] counts = new int[windowEnd - start];
    TermsEnum dictionary = terms.iterator();
    PostingsEnum docs = null;
    for (Gram gram : grams) {
      dictionary.seekExact(gram.bytes, gram.state);
      docs = dictionary.postings(docs, PostingsEnum.NONE);
      for (int next = docs.advance(start); next < windowEnd; next = docs.nextDoc()) {
        counts[next - start] += gram.positions;
      }
    }
    passing.clear();
    for (int k = 0; k < counts.length; k++) {
      if (counts[k] >= needed) {
        passing.set(k);
      }
    }
  }
}
