package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.index.FieldWriter;
import dev.fuzzysubstring.rescorer.index.GramFormat;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.search.Candidates;
import dev.fuzzysubstring.rescorer.search.SubstringQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * A field for searching a large index: it keeps its text, and records which passages hold each
 * n-gram. This is what {@code index_options: passages} stores. Immutable.
 */
public final class PassageField {
  private final IndexedText text;
  private final FieldWriter writer;

  /**
   * Every document of an index must get the field with the same gram size, from 1 to 32, and
   * options.
   */
  public PassageField(String name, int gramSize, Set<Ignore> ignore) {
    text = new IndexedText(name, new GramFormat(gramSize, ignore, true));
    writer = new FieldWriter(name, text.format());
  }

  /** The fields to add to a document, for all of its values at once. */
  public List<Field> createFields(List<String> values) {
    FieldWriter.Values document = writer.newDocument();
    List<Field> fields = new ArrayList<>(values.isEmpty() ? List.of() : List.of(document));
    values.forEach(value -> fields.addAll(document.add(value)));
    return fields;
  }

  /** The field's text, for the rescorer and for the complete query. */
  public TextSource text() {
    return new Text(text);
  }

  /**
   * A query that compares only the passages that share the most, and the rarest, grams with a
   * pattern of characters. It may miss documents, but gives no false one.
   *
   * @param numCandidates how many passages, from 1 to 100,000
   * @param filter the documents to choose them from, or null for all
   */
  public Query newQuery(
      FuzzyPattern pattern, int numCandidates, @Nullable Query filter, Guard guard) {
    return new SubstringQuery(
        pattern.compiled(),
        text,
        new Candidates(numCandidates, filter, filter),
        searcher -> new Driver(Host.uncounted(guard)));
  }

  record Text(IndexedText text) implements TextSource {
    @Override
    public String field() {
      return text.field();
    }

    @Override
    public Leaf open(LeafReaderContext leaf, long expectedDocs) throws IOException {
      return text.open(leaf, expectedDocs, Guard.NONE)::values;
    }

    @Override
    public DocIdSetIterator candidates(LeafReaderContext leaf, FuzzyPattern pattern, Guard guard)
        throws IOException {
      return text.filter(leaf, pattern.compiled(), Host.uncounted(guard)).docs();
    }

    @Override
    public float readCost() {
      return text.readCost();
    }
  }
}
