package dev.fuzzysubstring.rescorer.index;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.ConjunctionUtils;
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
  public Filter filter(LeafReaderContext leaf, Sought sought, Host host) throws IOException {
    Terms terms = leaf.reader().terms(field);
    List<DocIdSetIterator> filters = new ArrayList<>();
    if (terms != null
        && !sought.required().isEmpty()
        && sought.unit() instanceof CharUnit unit
        && unit.ignore().equals(format.ignore())
        && isFoldedAsNow(terms)) {
      for (CompiledPattern pattern : sought.required()) {
        Optional.ofNullable(
                GramFilter.create(terms, pattern, format.size(), leaf.reader().maxDoc(), host))
            .ifPresent(filters::add);
      }
    }
    return filters.isEmpty()
        ? Filter.all(docs(leaf))
        : Filter.some(
            filters.size() == 1 ? filters.get(0) : ConjunctionUtils.intersectIterators(filters));
  }

  /**
   * The documents that have the field. Doc values would take a buffer as long as the longest to
   * tell.
   */
  public DocIdSetIterator docs(LeafReaderContext leaf) throws IOException {
    return Objects.requireNonNullElse(leaf.reader().getNormValues(field), DocIdSetIterator.empty());
  }

  @Override
  public long readerBytes() {
    return 1 << 10;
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
    int stamped = 0;
    for (String stamp : format.presentStamps()) {
      stamped += stamps.seekExact(new BytesRef(stamp)) ? stamps.docFreq() : 0;
    }
    return stamped == terms.getDocCount();
  }
}
