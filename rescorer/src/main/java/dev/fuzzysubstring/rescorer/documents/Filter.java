package dev.fuzzysubstring.rescorer.documents;

import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment that are worth a look, in order, and where to look in each.
 *
 * @param complete true if {@code docs} skips no document that has the field
 */
public record Filter(DocIdSetIterator docs, boolean complete, Stretches stretches) {
  /** Says what a span of a document must touch. */
  public interface Stretches {
    Stretches ANYWHERE = (doc, values) -> null;

    /** The stretches in ascending order, or null if a span may lie anywhere. */
    @Nullable List<Stretch> of(int doc, List<BytesRef> values);
  }

  public static Filter all(DocIdSetIterator withField) {
    return new Filter(withField, true, Stretches.ANYWHERE);
  }

  public static Filter some(DocIdSetIterator docs) {
    return new Filter(docs, false, Stretches.ANYWHERE);
  }
}
