package dev.fuzzysubstring.rescorer.internal.index;

import java.io.IOException;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;

/**
 * One gram of a {@code match}: a term query that gives one bound for its score, not one per block.
 * With dozens of common terms, Lucene spends more on those blocks' bounds than they save.
 */
public final class GramQuery extends TermQuery {
  public GramQuery(Term gram) {
    super(gram);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return super.createWeight(
        searcher, scoreMode == ScoreMode.TOP_SCORES ? ScoreMode.COMPLETE : scoreMode, boost);
  }
}
