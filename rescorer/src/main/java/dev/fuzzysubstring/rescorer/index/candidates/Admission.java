package dev.fuzzysubstring.rescorer.index.candidates;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.fuzzysubstring.rescorer.index.IndexedText;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment that may be candidates: live, with the field, and passing the filter.
 */
final class Admission {
  private final @Nullable Bits live;
  private final DocIdSetIterator withField;
  private final DocIdSetIterator filtered;
  private final @Nullable TwoPhaseIterator confirmation;

  private int judged = -1;
  private boolean admitted;

  Admission(LeafReaderContext leaf, IndexedText text, @Nullable Weight filter) throws IOException {
    live = leaf.reader().getLiveDocs();
    withField = text.docs(leaf);
    Scorer scorer = filter == null ? null : filter.scorer(leaf);
    confirmation = scorer == null ? null : scorer.twoPhaseIterator();
    if (scorer == null) {
      filtered =
          filter == null ? DocIdSetIterator.all(leaf.reader().maxDoc()) : DocIdSetIterator.empty();
    } else {
      filtered = confirmation == null ? scorer.iterator() : confirmation.approximation();
    }
  }

  /** No document before the one returned, from this one on, is admitted. Never goes back. */
  int skipTo(int doc) throws IOException {
    return moveTo(withField, moveTo(filtered, doc));
  }

  /** Whether a document may be a candidate. Takes them in ascending order. */
  boolean admits(int doc) throws IOException {
    if (doc != judged) {
      judged = doc;
      admitted =
          (live == null || live.get(doc))
              && skipTo(doc) == doc
              && (confirmation == null || confirmation.matches());
    }
    return admitted;
  }

  /** Moves an iterator to the target or beyond, unless it is there already. */
  static int moveTo(DocIdSetIterator docs, int target) throws IOException {
    return target == NO_MORE_DOCS
        ? target
        : docs.docID() >= target ? docs.docID() : docs.advance(target);
  }
}
