package dev.fuzzysubstring.rescorer.documents;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import org.apache.lucene.index.LeafReaderContext;

/** The documents of a list that are in one segment. They all match. */
public final class DocList extends ScoredDocs {
  private final int[] docs;
  private final int docBase;
  private final int maxDoc;
  private final int end;
  private int doc = -1;

  /** Takes documents of the whole index in ascending order, perhaps several times each. */
  public DocList(LeafReaderContext leaf, int[] docs) {
    this.docs = docs;
    docBase = leaf.docBase;
    maxDoc = leaf.reader().maxDoc();
    end = indexOf(maxDoc);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int advance(int target) {
    int index = indexOf(target);
    doc = index < end ? docs[index] - docBase : NO_MORE_DOCS;
    return doc;
  }

  @Override
  public long cost() {
    return (long) end - indexOf(0);
  }

  @Override
  public float similarity() {
    return 1;
  }

  /** Where the list first has this document of the segment, or a later one. */
  public int indexOf(int target) {
    int wanted = docBase + Math.min(target, maxDoc);
    int low = 0;
    for (int high = docs.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (docs[middle] < wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
