package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.rescorer.documents.DocList;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import java.util.Arrays;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Given documents of the reader that it runs on. Being of use to one search, it is never cached.
 */
public final class DocsQuery extends Query {
  private final int[] docs;

  /** Takes the documents in ascending order. */
  public DocsQuery(int[] docs) {
    this.docs = docs;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new TwoPhaseWeight(this, 0, boost) {
      @Override
      Segment open(LeafReaderContext leaf) {
        ScoredDocs listed = new DocList(leaf, docs);
        return new Segment(listed.cost(), leadCost -> listed);
      }

      @Override
      Explanation explainSimilarity(LeafReaderContext leaf, int doc) {
        return new DocList(leaf, docs).advance(doc) == doc
            ? Explanation.match(1f, "listed")
            : Explanation.noMatch("not listed");
      }
    };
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
    return other instanceof DocsQuery that && Arrays.equals(docs, that.docs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(docs);
  }
}
