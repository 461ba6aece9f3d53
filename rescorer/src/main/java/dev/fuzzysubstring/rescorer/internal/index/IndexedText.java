package dev.fuzzysubstring.rescorer.internal.index;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.TextSource;
import dev.fuzzysubstring.rescorer.internal.match.CompiledPattern;
import dev.fuzzysubstring.rescorer.internal.text.CharUnit;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/**
 * The text of a {@code fuzzy_substring} field: read from doc values, and filtered by its n-grams.
 */
public record IndexedText(String field, GramFormat format) implements TextSource, Rereadable {
  @Override
  public Leaf open(LeafReaderContext leaf, long expectedDocs) throws IOException {
    BinaryDocValues stored = DocValues.getBinary(leaf.reader(), field);
    return doc -> stored.advanceExact(doc) ? StoredValues.decode(stored.binaryValue()) : List.of();
  }

  @Override
  public DocIdSetIterator candidates(LeafReaderContext leaf, FuzzyPattern pattern, Guard guard)
      throws IOException {
    CompiledPattern compiled = pattern.compiled();
    Terms terms = leaf.reader().terms(field);
    if (terms != null
        && compiled.unit() instanceof CharUnit unit
        && unit.ignore().equals(format.ignore())
        && compiled.neededGrams(format.size()).needed() > 0
        && isFoldedAsNow(terms)) {
      return GramFilter.create(
          terms, compiled.neededGrams(format.size()), leaf.reader().maxDoc(), guard);
    }
    // Each reader of the doc values has a buffer as long as the longest.
    return terms != null && terms.getDocCount() == leaf.reader().maxDoc()
        ? DocIdSetIterator.all(leaf.reader().maxDoc())
        : DocValues.getBinary(leaf.reader(), field);
  }

  @Override
  public boolean isRereadable(LeafReaderContext leaf) {
    return true;
  }

  @Override
  public float readCost() {
    return 500;
  }

  /** Whether every document of a segment has grams of the present rules. */
  public boolean isFoldedAsNow(Terms terms) throws IOException {
    TermsEnum stamps = terms.iterator();
    return stamps.seekExact(new BytesRef(format.stamp()))
        && stamps.docFreq() == terms.getDocCount();
  }
}
