package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.FuzzySubstringQuery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a {@link FuzzySubstringQuery} in the parsed query, where the fetch phase looks for
 * clauses.
 */
public final class ClauseQuery extends Query {
  private static final AtomicLong CREATED = new AtomicLong();

  private final Clause clause;
  private final long position;

  /** Orders clauses whose parser gave no position. */
  private final long sequence = CREATED.getAndIncrement();

  private final Query query;

  public ClauseQuery(Clause clause, long position, Guard guard) {
    this.clause = clause;
    this.position = position;
    this.query = new FuzzySubstringQuery(clause.pattern(), clause.text().forScoring(), guard);
  }

  /** The clauses of a query, in request order, without those under {@code must_not}. */
  public static List<Clause> clausesOf(Query query) {
    List<ClauseQuery> found = new ArrayList<>();
    // The default visitor already skips must_not.
    query.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            if (leaf instanceof ClauseQuery clauseQuery) {
              found.add(clauseQuery);
            }
          }
        });
    found.sort(
        Comparator.<ClauseQuery>comparingLong(leaf -> leaf.position)
            .thenComparingLong(leaf -> leaf.sequence));
    return found.stream().map(leaf -> leaf.clause).toList();
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    return query;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(clause.text().name())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return query.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ClauseQuery that && clause.equals(that.clause);
  }

  @Override
  public int hashCode() {
    return clause.hashCode();
  }
}
