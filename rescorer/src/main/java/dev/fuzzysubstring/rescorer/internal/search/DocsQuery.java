package dev.fuzzysubstring.rescorer.internal.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Given documents of one reader, with given scores. */
public final class DocsQuery extends Query {

  /** Says why a document has its score, or none. */
  public interface Explainer {
    Explanation explain(LeafReaderContext leaf, int doc) throws IOException;
  }

  private final Object readerId;
  private final int[] docs;
  private final float[] scores;
  private final Explainer explainer;

  private DocsQuery(IndexReader reader, int[] docs, float[] scores, Explainer explainer) {
    this.explainer = explainer;
    this.readerId = reader.getContext().id();
    this.docs = docs;
    this.scores = scores;
  }

  /** Takes the hits in the order of their documents. */
  public static Query of(IndexReader reader, List<ScoreDoc> hits, Explainer explainer) {
    float[] scores = new float[hits.size()];
    for (int k = 0; k < scores.length; k++) {
      scores[k] = hits.get(k).score;
    }
    return new DocsQuery(
        reader, hits.stream().mapToInt(hit -> hit.doc).toArray(), scores, explainer);
  }

  /** With scores of 0. Takes the documents in ascending order. */
  public static Query of(IndexReader reader, int[] docs) {
    return new DocsQuery(
        reader,
        docs,
        new float[docs.length],
        (leaf, doc) ->
            Arrays.binarySearch(docs, leaf.docBase + doc) < 0
                ? Explanation.noMatch("not listed")
                : Explanation.match(0f, "listed"));
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    if (!searcher.getIndexReader().getContext().id().equals(readerId)) {
      throw new IllegalStateException("the query was rewritten for another reader");
    }
    return new LuceneCompat.BaseWeight(this) {
      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) {
        int from = firstAtOrAfter(leaf.docBase, 0);
        int to = firstAtOrAfter(leaf.docBase + leaf.reader().maxDoc(), from);
        DocsScorer scorer = new DocsScorer(this, leaf.docBase, from, to, boost);
        return from == to
            ? null
            : new ScorerSupplier() {
              @Override
              public Scorer get(long leadCost) {
                return scorer;
              }

              @Override
              public long cost() {
                return (long) to - from;
              }
            };
      }

      @Override
      public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
        return Explanations.boosted(explainer.explain(leaf, doc), boost);
      }

      /** It is bound to one reader, so no other search could use the entry. */
      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return false;
      }
    };
  }

  private int firstAtOrAfter(int doc, int from) {
    int index = Arrays.binarySearch(docs, from, docs.length, doc);
    return index < 0 ? -1 - index : index;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String defaultField) {
    return "docs(" + docs.length + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DocsQuery that
        && readerId.equals(that.readerId)
        && Arrays.equals(docs, that.docs)
        && Arrays.equals(scores, that.scores);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), readerId, Arrays.hashCode(docs));
  }

  private final class DocsScorer extends LuceneCompat.BaseScorer {
    private final int docBase;
    private final int from;
    private final int to;
    private final float boost;
    private int index;
    private int doc = -1;

    DocsScorer(Weight weight, int docBase, int from, int to, float boost) {
      super(weight);
      this.docBase = docBase;
      this.from = from;
      this.to = to;
      this.boost = boost;
      this.index = from;
    }

    @Override
    public DocIdSetIterator iterator() {
      return new DocIdSetIterator() {
        @Override
        public int docID() {
          return doc;
        }

        @Override
        public int nextDoc() {
          return advance(doc + 1);
        }

        @Override
        public int advance(int target) {
          index =
              target == DocIdSetIterator.NO_MORE_DOCS
                  ? to
                  : firstAtOrAfter(docBase + target, index);
          doc = index < to ? docs[index] - docBase : DocIdSetIterator.NO_MORE_DOCS;
          return doc;
        }

        @Override
        public long cost() {
          return (long) to - from;
        }
      };
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public float score() {
      return boost * scores[index];
    }

    /** Similarities are at most 1. */
    @Override
    public float getMaxScore(int upTo) {
      return boost;
    }
  }
}
