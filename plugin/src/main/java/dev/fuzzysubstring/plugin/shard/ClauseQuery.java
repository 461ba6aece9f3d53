package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.plugin.insides.Callers;
import dev.fuzzysubstring.plugin.insides.Standing;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.search.Candidates;
import dev.fuzzysubstring.rescorer.search.SubstringQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/** A clause as a Lucene query, which is also where the fetch phase finds it again. */
public final class ClauseQuery extends Query {
  private static final AtomicLong CREATED = new AtomicLong();

  private final Clause clause;
  private final SubstringQuery query;
  private final @Nullable Candidates candidates;
  private final Standing standing;
  private final ShardSearch search;
  private final long position;

  /** Orders clauses whose parser gave no position. */
  private final long sequence = CREATED.getAndIncrement();

  /** Takes the clause's position in its request, which orders spans and counts for nothing else. */
  public ClauseQuery(
      Clause clause,
      @Nullable Candidates candidates,
      Standing standing,
      long position,
      ShardSearch search) {
    this.clause = clause;
    this.query =
        new SubstringQuery(clause.sought(), clause.text().forScoring(), candidates, search::driver);
    this.candidates = candidates;
    this.standing = standing;
    this.position = position;
    this.search = search;
  }

  /** The clauses of a query, in request order, without those under {@code must_not}. */
  public static List<Clause> clausesOf(Query query) {
    List<ClauseQuery> found = find(query, false);
    found.sort(
        Comparator.<ClauseQuery>comparingLong(leaf -> leaf.position)
            .thenComparingLong(leaf -> leaf.sequence));
    return found.stream().map(leaf -> leaf.clause).toList();
  }

  /**
   * For a segment, the spellings, or the entries, that any of a query's clauses has in each
   * document.
   */
  public static Function<LeafReaderContext, IOFunction<Integer, Set<String>>> keysOf(
      Query query, IndexSearcher searcher, boolean ofEntries) {
    List<ClauseQuery> clauses = find(query, false);
    Driver driver = clauses.get(0).search.driver(searcher);
    return leaf -> {
      List<IOFunction<Integer, Set<String>>> fields =
          clauses.stream()
              .map(
                  next ->
                      driver.keys(
                          next.clause.sought(), next.clause.text().forScoring(), leaf, ofEntries))
              .toList();
      return doc -> {
        Set<String> keys = new HashSet<>();
        for (IOFunction<Integer, Set<String>> field : fields) {
          keys.addAll(field.apply(doc));
        }
        return keys;
      };
    };
  }

  /** Whether a query holds one of these, even under {@code must_not}. */
  public static boolean isAnywhereIn(Query query) {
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
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    boolean oneHit = searcher.getIndexReader() instanceof LeafReader;
    if (candidates != null && oneHit && Callers.includeHighlighter()) {
      // A highlighter's reader cannot answer for the filter, so take the answer that loses no
      // marks.
      return standing.negated() && candidates.filter() != null
          ? new MatchNoDocsQuery().createWeight(searcher, scoreMode, boost)
          : query.completeWeight(searcher, boost);
    }
    return oneHit || standing.mustBeComplete(search::request)
        ? query.filteredWeight(searcher, scoreMode, boost)
        : query.createWeight(searcher, scoreMode, boost);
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
    return other instanceof ClauseQuery that
        && clause.equals(that.clause)
        && query.equals(that.query)
        && standing.equals(that.standing);
  }

  @Override
  public int hashCode() {
    return Objects.hash(clause, query);
  }
}
