package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.rescorer.matching.Comparison;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;

/** Scores in two phases: the documents that may match, and then their text. */
abstract class ComparingWeight extends LuceneCompat.BaseWeight {
  /** Takes how many documents the other clauses leave, or {@link Long#MAX_VALUE} without any. */
  interface Starter {
    Comparison start(long leadCost) throws IOException;
  }

  /** How many documents of a segment may match, and the way to compare them. */
  record Segment(long cost, Starter starter) {}

  private final float matchCost;
  private final float boost;

  ComparingWeight(Query query, float matchCost, float boost) {
    super(query);
    this.matchCost = matchCost;
    this.boost = boost;
  }

  abstract Segment open(LeafReaderContext leaf) throws IOException;

  abstract Explanation explainSimilarity(LeafReaderContext leaf, int doc) throws IOException;

  @Override
  public ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    Segment segment = open(leaf);
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return new SubstringScorer(segment.starter.start(leadCost));
      }

      @Override
      public long cost() {
        return segment.cost;
      }
    };
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    return Explanations.boosted(explainSimilarity(leaf, doc), boost);
  }

  /** Caching would read every document, not only those that pass the other clauses. */
  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return false;
  }

  private final class SubstringScorer extends LuceneCompat.BaseScorer {
    private final Comparison candidates;
    private final TwoPhaseIterator twoPhase;
    private final DocIdSetIterator iterator;
    private int scoredDoc = -1;
    private float similarity;

    SubstringScorer(Comparison candidates) {
      super(ComparingWeight.this);
      this.candidates = candidates;
      twoPhase =
          new TwoPhaseIterator(candidates) {
            @Override
            public boolean matches() throws IOException {
              if (scoredDoc != candidates.docID()) {
                similarity = candidates.similarity();
                scoredDoc = candidates.docID();
              }
              return similarity > 0;
            }

            @Override
            public float matchCost() {
              return matchCost;
            }
          };
      iterator = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
    }

    @Override
    public TwoPhaseIterator twoPhaseIterator() {
      return twoPhase;
    }

    @Override
    public DocIdSetIterator iterator() {
      return iterator;
    }

    @Override
    public int docID() {
      return iterator.docID();
    }

    @Override
    public float score() {
      return boost * similarity;
    }

    @Override
    public float getMaxScore(int upTo) {
      return boost;
    }

    @Override
    public void setMinCompetitiveScore(float minScore) {
      if (boost > 0) {
        // A little lower, for the two roundings between a fraction and a score.
        candidates.raiseMinimum((double) minScore / boost - 1e-6);
      }
    }
  }
}
