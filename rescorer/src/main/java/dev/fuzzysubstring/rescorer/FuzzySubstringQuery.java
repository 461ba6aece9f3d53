package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.internal.search.SubstringWeight;
import java.util.Objects;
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
  private final FuzzyPattern pattern;
  private final TextSource source;
  private final Guard guard;

  public FuzzySubstringQuery(FuzzyPattern pattern, TextSource source) {
    this(pattern, source, Guard.NONE);
  }

  /** The guard is called from every thread of a concurrent search. */
  public FuzzySubstringQuery(FuzzyPattern pattern, TextSource source, Guard guard) {
    this.pattern = pattern;
    this.source = source;
    this.guard = guard;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new SubstringWeight(this, pattern, source, guard, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(source.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return "fuzzy_substring(" + source.field() + ":" + pattern + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FuzzySubstringQuery that
        && pattern.equals(that.pattern)
        && source.equals(that.source);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), pattern, source);
  }
}
