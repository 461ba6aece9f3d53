package dev.fuzzysubstring.rescorer.search;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** What differs between Lucene versions: this is the form for Lucene 10. */
final class LuceneCompat {
  private LuceneCompat() {}

  abstract static class BaseWeight extends Weight {
    BaseWeight(Query query) {
      super(query);
    }
  }

  abstract static class BaseScorer extends Scorer {
    BaseScorer(Weight unused) {}
  }
}
