package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.search.SubstringQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches every document with a span that meets the pattern's criteria, and scores by its
 * similarity.
 */
public final class FuzzySubstringQuery extends Query {
  private final SubstringQuery query;
  private final String field;

  public FuzzySubstringQuery(FuzzyPattern pattern, TextSource source) {
    this(pattern, source, Guard.NONE);
  }

  /** The guard is called from every thread of a concurrent search. */
  public FuzzySubstringQuery(FuzzyPattern pattern, TextSource source, Guard guard) {
    query =
        new SubstringQuery(
            pattern.compiled(),
            SourceAdapter.of(source, pattern),
            null,
            searcher -> new Driver(Host.uncounted(guard)));
    field = source.field();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return query.completeWeight(searcher, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return query.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FuzzySubstringQuery that && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return query.hashCode();
  }
}
