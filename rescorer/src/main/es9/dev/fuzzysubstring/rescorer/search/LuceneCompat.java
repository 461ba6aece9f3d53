package dev.fuzzysubstring.rescorer.search;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TotalHits;
import org.apache.lucene.search.Weight;

/** What differs between Lucene versions: this is the form for Lucene 10. */
public final class LuceneCompat {
  private LuceneCompat() {}

  public static TotalHits atLeast(TotalHits hits) {
    return new TotalHits(hits.value(), TotalHits.Relation.GREATER_THAN_OR_EQUAL_TO);
  }

  abstract static class BaseWeight extends Weight {
    BaseWeight(Query query) {
      super(query);
    }
  }

  abstract static class BaseScorer extends Scorer {
    BaseScorer(Weight unused) {}
  }
}
