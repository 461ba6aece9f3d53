package dev.fuzzysubstring.rescorer.internal.candidates;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.internal.index.Passages;
import dev.fuzzysubstring.rescorer.internal.index.StoredValues;
import dev.fuzzysubstring.rescorer.internal.match.CompiledPattern;
import dev.fuzzysubstring.rescorer.internal.match.DocumentMatcher;
import dev.fuzzysubstring.rescorer.internal.match.Stretch;
import dev.fuzzysubstring.rescorer.internal.search.Explanations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.ScoreDoc;

/** Compares the chosen passages with the pattern. */
final class ChosenPassages {
  private final long[] places;
  private final CompiledPattern pattern;
  private final String field;
  private final Guard guard;

  /** Takes {@link Shortlist#place}s, in ascending order. */
  ChosenPassages(long[] places, CompiledPattern pattern, String field, Guard guard) {
    this.places = places;
    this.pattern = pattern;
    this.field = field;
    this.guard = guard;
  }

  int size() {
    return places.length;
  }

  /** The documents of a segment that match, in order. */
  List<ScoreDoc> compare(LeafReaderContext leaf) throws IOException {
    List<ScoreDoc> hits = new ArrayList<>();
    BinaryDocValues stored = DocValues.getBinary(leaf.reader(), field);
    DocumentMatcher matcher = new DocumentMatcher(pattern, guard);
    int end = firstOf(leaf.docBase + leaf.reader().maxDoc());
    for (int from = firstOf(leaf.docBase), to; from < end; from = to) {
      int doc = (int) (places[from] >>> Integer.SIZE);
      to = firstOf(doc + 1);
      Passages passages = read(stored, doc - leaf.docBase);
      float similarity =
          to - from == passages.count()
              ? matcher.similarity(passages.values())
              : matcher.similarity(passages.values(), stretches(passages, from, to));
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
