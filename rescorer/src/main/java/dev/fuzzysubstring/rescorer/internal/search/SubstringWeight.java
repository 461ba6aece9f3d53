package dev.fuzzysubstring.rescorer.internal.search;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.kernel.Kernels;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.TextSource;
import dev.fuzzysubstring.rescorer.internal.index.Rereadable;
import dev.fuzzysubstring.rescorer.internal.match.ReadAhead;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;

/** Scores in two phases: the source's candidates, and then their text. */
public final class SubstringWeight extends LuceneCompat.BaseWeight {
  /** Folding and scanning a typical document, in simple operations, for each 64 query symbols. */
  private static final float SCAN_COST = 2_000;

  private final FuzzyPattern pattern;
  private final TextSource source;
  private final Guard guard;
  private final float boost;

  public SubstringWeight(
      Query query, FuzzyPattern pattern, TextSource source, Guard guard, float boost) {
    super(query);
    this.pattern = pattern;
    this.source = source;
    this.guard = guard;
    this.boost = boost;
  }

  @Override
  public ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    DocIdSetIterator candidates = source.candidates(leaf, pattern, guard);
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        long expected = Math.min(leadCost, cost());
        TextSource.Leaf ahead =
            source instanceof Rereadable twice && twice.isRereadable(leaf)
                ? source.open(leaf, expected, guard)
                : null;
        return new SubstringScorer(
            new ReadAhead(
                pattern.compiled(),
                candidates,
                source.open(leaf, expected, guard),
                ahead,
                Kernels.best(),
                guard));
      }

      @Override
      public long cost() {
        return candidates.cost();
      }
    };
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    return Explanations.boosted(
        Explanations.of(pattern.compiled(), source, guard, leaf, doc), boost);
  }

  /** Caching would read every document, not only those that pass the other clauses. */
  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return false;
  }

  private final class SubstringScorer extends LuceneCompat.BaseScorer {
    private final ReadAhead candidates;
    private final TwoPhaseIterator twoPhase;
    private final DocIdSetIterator iterator;
    private int scoredDoc = -1;
    private float similarity;

    SubstringScorer(ReadAhead candidates) {
      super(SubstringWeight.this);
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
              return source.readCost()
                  + SCAN_COST * (1 + pattern.compiled().symbols().length / 64f);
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
