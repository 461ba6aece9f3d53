package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.ValueReader;
import dev.fuzzysubstring.rescorer.index.StoredText;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * A stored field that fails, rather than reads as empty, if it was indexed without being stored.
 * Lucene does not record which fields are stored, so this looks at a few documents that have the
 * field's terms.
 */
record CheckedStoredText(String field) implements TextSource {
  private static final int WITNESSES = 32;

  @Override
  public Leaf open(LeafReaderContext leaf, long expectedDocs) throws IOException {
    ValueReader stored = new StoredText(field).open(leaf, expectedDocs, Guard.NONE);
    AtomicBoolean settled = new AtomicBoolean();
    return doc -> {
      List<BytesRef> values = stored.values(doc);
      if (!settled.getAndSet(true)
          && values.isEmpty()
          && isOnlyIndexed(ReaderUtil.getTopLevelContext(leaf).leaves())) {
        throw new IllegalArgumentException(
            "the field ["
                + field
                + "] is indexed but not stored; add it with Field.Store.YES, or implement"
                + " TextSource");
      }
      return values;
    };
  }

  /**
   * One stored value anywhere clears it, since other documents may have been left without on
   * purpose.
   */
  private boolean isOnlyIndexed(List<LeafReaderContext> leaves) throws IOException {
    boolean indexed = false;
    for (LeafReaderContext leaf : leaves) {
      ValueReader stored = new StoredText(field).open(leaf, WITNESSES, Guard.NONE);
      TermsEnum terms = Terms.getTerms(leaf.reader(), field).iterator();
      for (int count = 0; count < WITNESSES && terms.next() != null; count++) {
        if (!stored.values(terms.postings(null, PostingsEnum.NONE).nextDoc()).isEmpty()) {
          return false;
        }
        indexed = true;
      }
    }
    return indexed;
  }
}
