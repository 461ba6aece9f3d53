package dev.fuzzysubstring.rescorer.internal.candidates;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.kernel.Kernels;
import dev.fuzzysubstring.rescorer.internal.index.GramFormat;
import dev.fuzzysubstring.rescorer.internal.index.IndexedText;
import dev.fuzzysubstring.rescorer.internal.index.Passages;
import dev.fuzzysubstring.rescorer.internal.index.StoredValues;
import dev.fuzzysubstring.rescorer.internal.match.CompiledPattern;
import dev.fuzzysubstring.rescorer.internal.match.DocumentMatcher;
import dev.fuzzysubstring.rescorer.internal.match.ReadAhead;
import dev.fuzzysubstring.rescorer.internal.match.Stretch;
import dev.fuzzysubstring.rescorer.internal.search.Explanations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.RoaringDocIdSet;

/** Compares the chosen passages with the pattern. */
final class ChosenPassages {
  private final long[] places;
  private final CompiledPattern pattern;
  private final IndexedText text;
  private final String field;
  private final Guard guard;

  /** Takes {@link Shortlist#place}s, in ascending order. */
  ChosenPassages(long[] places, CompiledPattern pattern, IndexedText text, Guard guard) {
    this.text = text;
    this.places = places;
    this.pattern = pattern;
    this.field = text.field();
    this.guard = guard;
  }

  int size() {
    return places.length;
  }

  /** The documents of a segment that match, in order. */
  List<ScoreDoc> compare(LeafReaderContext leaf) throws IOException {
    List<ScoreDoc> hits = new ArrayList<>();
    if (firstOf(leaf.docBase) == firstOf(leaf.docBase + leaf.reader().maxDoc())) {
      return hits;
    }
    BinaryDocValues stored = DocValues.getBinary(leaf.reader(), field);
    DocumentMatcher matcher = new DocumentMatcher(pattern, guard);
    ReadAhead shortDocs = shortDocs(leaf);
    int end = firstOf(leaf.docBase + leaf.reader().maxDoc());
    for (int from = firstOf(leaf.docBase), to; from < end; from = to) {
      int doc = (int) (places[from] >>> Integer.SIZE);
      to = firstOf(doc + 1);
      float similarity;
      if (shortDocs.docID() < doc - leaf.docBase) {
        shortDocs.nextDoc();
      }
      if (shortDocs.docID() == doc - leaf.docBase) {
        similarity = shortDocs.similarity();
      } else {
        Passages passages = read(stored, doc - leaf.docBase);
        similarity = matcher.similarity(passages.values(), stretches(passages, from, to));
      }
      if (similarity > 0) {
        hits.add(new ScoreDoc(doc, similarity));
      }
    }
    return hits;
  }

  Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    int from = firstOf(leaf.docBase + doc);
    int to = firstOf(leaf.docBase + doc + 1);
    if (from == to) {
      return Explanation.noMatch("fuzzy_substring: no passage of [" + field + "] is a candidate");
    }
    Passages passages = read(DocValues.getBinary(leaf.reader(), field), doc);
    return new DocumentMatcher(pattern, guard)
        .find(passages.values(), stretches(passages, from, to))
        .map(span -> Explanations.of(pattern, field, span))
        .orElse(
            Explanation.noMatch(
                "fuzzy_substring: no span at the candidate passages of [" + field + "] matches"));
  }

  /** The chosen documents that are one passage, which can go through the sieve together. */
  private ReadAhead shortDocs(LeafReaderContext leaf) throws IOException {
    PostingsEnum longDocs =
        leaf.reader().postings(new Term(field, GramFormat.FURTHER_PASSAGE), PostingsEnum.NONE);
    RoaringDocIdSet.Builder docs = new RoaringDocIdSet.Builder(leaf.reader().maxDoc());
    int end = firstOf(leaf.docBase + leaf.reader().maxDoc());
    for (int k = firstOf(leaf.docBase); k < end; k++) {
      int doc = (int) (places[k] >>> Integer.SIZE) - leaf.docBase;
      if (longDocs == null || Admission.moveTo(longDocs, doc) != doc) {
        docs.add(doc);
      }
    }
    DocIdSetIterator iterator =
        Objects.requireNonNullElse(docs.build().iterator(), DocIdSetIterator.empty());
    return new ReadAhead(
        pattern, iterator, text.open(leaf, 0), text.open(leaf, 0), Kernels.best(), guard);
  }

  private static Passages read(BinaryDocValues stored, int doc) throws IOException {
    if (!stored.advanceExact(doc)) {
      throw new IllegalStateException("a candidate has no text");
    }
    return StoredValues.passages(stored.binaryValue());
  }

  /** Of the places {@code [from, to)}, with neighbours joined. */
  private List<Stretch> stretches(Passages passages, int from, int to) {
    List<Stretch> stretches = new ArrayList<>();
    for (int first = from, next; first < to; first = next) {
      next = first + 1;
      while (next < to && places[next] == places[next - 1] + 1) {
        next++;
      }
      stretches.addAll(passages.stretches((int) places[first], (int) places[next - 1] + 1));
    }
    return stretches;
  }

  /** The index of the first place in this document or a later one. */
  private int firstOf(int doc) {
    int index = Arrays.binarySearch(places, Shortlist.place(doc, 0));
    return index < 0 ? -1 - index : index;
  }
}
