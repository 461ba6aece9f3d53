package dev.fuzzysubstring.rescorer.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TotalHits;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** What differs between Lucene versions: this is the form for Lucene 9. */
public final class LuceneCompat {
  private LuceneCompat() {}

  public static TotalHits atLeast(TotalHits hits) {
    return new TotalHits(hits.value, TotalHits.Relation.GREATER_THAN_OR_EQUAL_TO);
  }

  /** A weight that is defined by its scorer supplier. */
  abstract static class BaseWeight extends Weight {
    BaseWeight(Query query) {
      super(query);
    }

    @Override
    public abstract @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf)
        throws IOException;

    @Override
    public final @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
      ScorerSupplier supplier = scorerSupplier(leaf);
      return supplier == null ? null : supplier.get(Long.MAX_VALUE);
    }
  }

  abstract static class BaseScorer extends Scorer {
    BaseScorer(Weight weight) {
      super(weight);
    }
  }
}
