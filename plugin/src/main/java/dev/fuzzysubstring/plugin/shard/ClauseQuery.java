package dev.fuzzysubstring.plugin.shard;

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
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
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
  private final Context request;

  /** Orders clauses whose parser gave no position. */
  private final long sequence = CREATED.getAndIncrement();

  /**
   * What a clause has of its request. None of it counts in equality.
   *
   * @param position its line and column, which order the spans
   * @param misplaced the error to give if its place requires its field's nested level, or null if
   *     it is on that level
   */
  public record Context(
      ShardSearch search,
      Place.Ticket ticket,
      long position,
      @Nullable RuntimeException misplaced) {
    Place place() {
      return search.placeOf(ticket);
    }

    /** Fails if the clause is known to run on other documents than those that have its field. */
    public void requireScope() {
      if (misplaced != null && !place().anyScope()) {
        throw misplaced;
      }
    }

    Driver driver(IndexSearcher searcher) {
      return search.driver(searcher, place());
    }
  }

  public ClauseQuery(Clause clause, @Nullable Candidates candidates, Context request) {
    this.clause = clause;
    this.query =
        new SubstringQuery(
            clause.sought(), clause.text().forScoring(), candidates, request::driver);
    this.candidates = candidates;
    this.request = request;
  }

  /** The clauses of a query, in request order, without those under {@code must_not}. */
  public static List<Clause> clausesOf(Query query) {
    List<ClauseQuery> found = find(query, false);
    found.sort(
        Comparator.<ClauseQuery>comparingLong(leaf -> leaf.request.position)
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
    return leaf -> {
      // Only now has the query phase started, and with it the timeout.
      Driver driver = clauses.get(0).request.driver(searcher);
      clauses.forEach(next -> driver.expect(next.clause.text().forScoring()));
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
    request.requireScope();
    Place place = request.place();
    if (!(searcher.getIndexReader() instanceof LeafReader)) {
      return place.mayMiss()
          ? query.createWeight(searcher, scoreMode, boost)
          : query.filteredWeight(searcher, scoreMode, boost);
    }
    Weight exact = query.filteredWeight(searcher, scoreMode, boost);
    if (candidates == null || candidates.filter() == null) {
      return exact;
    }
    // A highlighter's reader of one hit cannot answer for the filter. It asks for matches, so those
    // take the answer that loses no marks.
    return new FilterWeight(this, exact) {
      @Override
      public @Nullable Matches matches(LeafReaderContext leaf, int doc) throws IOException {
        return place.negated() ? null : query.completeWeight(searcher, boost).matches(leaf, doc);
      }
    };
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
        && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return Objects.hash(clause, query);
  }
}
