package dev.fuzzysubstring.plugin.insides;

import java.io.IOException;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;

/**
 * Tells Elasticsearch which nested field a query is on. Its {@code NestedHelper} can tell only for
 * a few built-in classes, and a kNN filter takes any other for a filter on parents. This one
 * matches all documents, and so goes at the first rewrite.
 */
public final class NestedFieldHint extends TermQuery {
  private NestedFieldHint(String field) {
    super(new Term(field));
  }

  public static Query attach(Query query, String field) {
    return new BooleanQuery.Builder()
        .add(query, Occur.MUST)
        .add(new NestedFieldHint(field), Occur.FILTER)
        .build();
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    return new MatchAllDocsQuery();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return rewrite(searcher).createWeight(searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {}

  @Override
  public String toString(String defaultField) {
    return "*:*";
  }
}
