package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import java.io.IOException;
import java.util.function.LongFunction;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.jspecify.annotations.Nullable;

/** Scores in two phases: the documents that may match, and then their text. */
abstract class TwoPhaseWeight extends LuceneCompat.BaseWeight {

  /**
   * How many documents of a segment may match, and how to score them given the cost of the lead.
   */
  record Segment(long cost, LongFunction<ScoredDocs> starter) {}

  private final float matchCost;
  private final float boost;

  TwoPhaseWeight(Query query, float matchCost, float boost) {
    super(query);
    this.matchCost = matchCost;
    this.boost = boost;
  }

  abstract Segment open(LeafReaderContext leaf) throws IOException;

  abstract Explanation explainSimilarity(LeafReaderContext leaf, int doc) throws IOException;

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    Segment segment;
    try {
      segment = open(leaf);
    } catch (Host.GiveUpException e) {
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) {
        return new SubstringScorer(segment.starter.apply(leadCost));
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
    private final ScoredDocs docs;
    private final TwoPhaseIterator twoPhase;
    private final DocIdSetIterator iterator;
    private int scoredDoc = -1;
    private float similarity;

    SubstringScorer(ScoredDocs docs) {
      super(TwoPhaseWeight.this);
      this.docs = docs;
      twoPhase =
          new TwoPhaseIterator(docs) {
            @Override
            public boolean matches() throws IOException {
              if (scoredDoc != docs.docID()) {
                similarity = docs.similarity();
                scoredDoc = docs.docID();
              }
              return similarity > 0;
            }

            @Override
            public float matchCost() {
              return matchCost;
            }
          };
      DocIdSetIterator matching = TwoPhaseIterator.asDocIdSetIterator(twoPhase);
      // Lucene 10 takes each clause of a filtered disjunction on to its next match, unfiltered.
      iterator =
          new DocIdSetIterator() {
            @Override
            public int advance(int target) throws IOException {
              docs.expectAll();
              return matching.advance(target);
            }

            @Override
            public int nextDoc() throws IOException {
              return advance(docID() + 1);
            }

            @Override
            public int docID() {
              return matching.docID();
            }

            @Override
            public long cost() {
              return matching.cost();
            }
          };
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
        // A score is at most boost times similarity, but for the rounding of each.
        docs.raiseMinimum((double) Math.nextDown(minScore) / boost - 1e-6);
      }
    }
  }
}
