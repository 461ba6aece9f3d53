package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.FuzzySubstringQuery;
import dev.fuzzysubstring.rescorer.internal.candidates.CandidateQuery;
import dev.fuzzysubstring.rescorer.internal.index.IndexedText;
import dev.fuzzysubstring.rescorer.internal.search.SubstringWeight;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * A clause as a Lucene query, which is also where the fetch phase finds it again.
 *
 * <p>It is a value. Elasticsearch caches queries, compares them across requests and runs them on
 * other readers, so cancellation comes from the searcher that asks for a weight.
 */
public final class ClauseQuery extends Query {
  private static final AtomicLong CREATED = new AtomicLong();

  private final Clause clause;
  private final @Nullable Candidates candidates;
  private final long position;

  /** Orders clauses whose parser gave no position. */
  private final long sequence = CREATED.getAndIncrement();

  private final Accounts accounts;

  /**
   * The last rewrite, whose candidates serve again when Elasticsearch rewrites this for each hit.
   * Both are weak, so that a cached query keeps nothing of a request alive.
   */
  private record Rewrite(WeakReference<IndexSearcher> searcher, WeakReference<Query> result) {}

  private volatile @Nullable Rewrite last;

  private ClauseQuery(
      Clause clause, @Nullable Candidates candidates, long position, Accounts accounts) {
    this.candidates = candidates;
    this.clause = clause;
    this.position = position;
    this.accounts = accounts;
  }

  /** Takes the clause's position in its request, which orders spans and counts for nothing else. */
  public static Query of(
      Clause clause, @Nullable Candidates candidates, long position, Accounts accounts) {
    Query query = new ClauseQuery(clause, candidates, position, accounts);
    return clause.text().nestedPath() == null
        ? query
        : NestedFieldHint.attach(query, clause.text().root());
  }

  /** The clauses of a query, in request order, without those under {@code must_not}. */
  public static List<Clause> clausesOf(Query query) {
    List<ClauseQuery> found = find(query, false);
    found.sort(
        Comparator.<ClauseQuery>comparingLong(leaf -> leaf.position)
            .thenComparingLong(leaf -> leaf.sequence));
    return found.stream().map(leaf -> leaf.clause).toList();
  }

  /** Whether a query holds one of these, even under {@code must_not}. */
  static boolean isAnywhereIn(Query query) {
    return !find(query, true).isEmpty();
  }

  private static List<ClauseQuery> find(Query query, boolean negatedToo) {
    List<ClauseQuery> found = new ArrayList<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            return negatedToo ? this : super.getSubVisitor(occur, parent);
          }

          @Override
          public void visitLeaf(Query leaf) {
            if (leaf instanceof ClauseQuery clauseQuery) {
              found.add(clauseQuery);
            }
          }
        });
    return found;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    if (candidates == null) {
      return this;
    }
    Rewrite known = last;
    Query result = known != null && known.searcher.refersTo(searcher) ? known.result.get() : null;
    if (result == null) {
      result = bind(searcher, candidates);
      last = new Rewrite(new WeakReference<>(searcher), new WeakReference<>(result));
    }
    return result;
  }

  private Query bind(IndexSearcher searcher, Candidates candidates) {
    IndexReader reader = searcher.getIndexReader();
    // A highlighter asks about one document, through a reader of its segment alone.
    Optional<IndexedText> grams =
        reader instanceof LeafReader ? Optional.empty() : clause.text().visibleGrams(reader);
    return grams.isEmpty()
        ? CandidateQuery.filtered(
            new ClauseQuery(clause, null, position, accounts), candidates.filter())
        : new CandidateQuery(
            clause.pattern(),
            grams.get(),
            candidates.count(),
            candidates.filter(),
            ShardGuard.forScoring(searcher, accounts, () -> {}));
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    if (candidates != null) {
      return searcher.rewrite(this).createWeight(searcher, scoreMode, boost);
    }
    Guard guard = ShardGuard.forScoring(searcher, accounts, () -> {});
    return new SubstringWeight(this, clause.pattern(), clause.text().forScoring(), guard, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(clause.text().name())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return new FuzzySubstringQuery(clause.pattern(), clause.text().forScoring())
        .toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ClauseQuery that
        && clause.equals(that.clause)
        && Objects.equals(candidates, that.candidates);
  }

  @Override
  public int hashCode() {
    return Objects.hash(clause, candidates);
  }
}
