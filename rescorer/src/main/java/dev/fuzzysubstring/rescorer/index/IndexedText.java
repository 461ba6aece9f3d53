package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.ValueReader;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;

/**
 * The text of a {@code fuzzy_substring} field: read from doc values, and filtered by its n-grams.
 */
public record IndexedText(String field, GramFormat format) implements FieldText {
  @Override
  public ValueReader open(LeafReaderContext leaf, long expectedDocs, Guard guard)
      throws IOException {
    BinaryDocValues stored = DocValues.getBinary(leaf.reader(), field);
    return doc -> stored.advanceExact(doc) ? StoredValues.decode(stored.binaryValue()) : List.of();
  }

  @Override
  public DocIdSetIterator candidates(LeafReaderContext leaf, CompiledPattern pattern, Host host)
      throws IOException {

    Terms terms = leaf.reader().terms(field);
    if (terms != null
        && pattern.unit() instanceof CharUnit unit
        && unit.ignore().equals(format.ignore())
        && isFoldedAsNow(terms)) {
      GramFilter filter =
          GramFilter.create(terms, pattern, format.size(), leaf.reader().maxDoc(), host);
      if (filter != null) {
        return filter;
      }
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
  public Optional<IndexedText> grams(IndexReader reader) {
    return Optional.of(this);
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

  /** A document's values, with the passages that they were indexed in. */
  public static Passages passages(BinaryDocValues stored, int doc) throws IOException {
    if (!stored.advanceExact(doc)) {
      throw new IllegalStateException("a candidate has no text");
    }
    return StoredValues.passages(stored.binaryValue());
  }
}
