package dev.fuzzysubstring.rescorer.documents;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/** Steps through the documents of a segment that may match, and scores those it is asked to. */
public abstract class ScoredDocs extends DocIdSetIterator {
  /** The similarity of the present document, or 0 if it does not match. At most once for each. */
  public abstract float similarity() throws IOException;

  /** From now on, a document below this similarity may be given 0. */
  public void raiseMinimum(double similarity) {}

  /** Takes note that every document will be asked about, whatever other clauses leave. */
  public void expectAll() {}

  @Override
  public final int nextDoc() throws IOException {
    return advance(docID() + 1);
  }
}
