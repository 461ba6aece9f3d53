package dev.fuzzysubstring.rescorer.internal.candidates;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.FuzzySubstringQuery;
import dev.fuzzysubstring.rescorer.internal.index.IndexedText;
import dev.fuzzysubstring.rescorer.internal.match.Observer;
import dev.fuzzysubstring.rescorer.internal.search.DocsQuery;
import dev.fuzzysubstring.rescorer.internal.text.CharUnit;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Scores the documents of the passages that share the most, and the rarest, grams with a pattern.
 *
 * <p>The work is done when a weight is first asked for, not in {@code rewrite}: Elasticsearch 8
 * starts its timeout between the two.
 */
public final class CandidateQuery extends Query {
  private static final int MAX_CANDIDATES = 100_000;

  /** What the query came to on a reader. */
  private record Drawn(Object readerId, Query result) {}

  private final FuzzyPattern pattern;
  private final IndexedText text;
  private final int numCandidates;
  private final @Nullable Query filter;
  private final Guard guard;

  /** Spares each explanation a search of its own. */
  private volatile @Nullable Drawn last;

  public CandidateQuery(
      FuzzyPattern pattern,
      IndexedText text,
      int numCandidates,
      @Nullable Query filter,
      Guard guard) {
    requireValid(numCandidates);
    if (!(pattern.compiled().unit() instanceof CharUnit)) {
      throw new IllegalArgumentException("[num_candidates] needs [unit] char");
    }
    this.pattern = pattern;
    this.text = text;
    this.numCandidates = numCandidates;
    this.filter = filter;
    this.guard = guard;
  }

  public static void requireValid(int numCandidates) {
    if (numCandidates < 1 || numCandidates > MAX_CANDIDATES) {
      throw new IllegalArgumentException(
          "[num_candidates] must be from 1 to " + MAX_CANDIDATES + ", got [" + numCandidates + "]");
    }
  }

  /** The complete search, for where candidates cannot be drawn. */
  public static Query filtered(Query complete, @Nullable Query filter) {
    return filter == null
        ? complete
        : new BooleanQuery.Builder().add(complete, Occur.MUST).add(filter, Occur.FILTER).build();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Object readerId = searcher.getIndexReader().getContext().id();
    Drawn drawn = last;
    if (drawn == null || !drawn.readerId.equals(readerId)) {
      drawn = new Drawn(readerId, draw(searcher));
      last = drawn;
    }
    return drawn.result.createWeight(searcher, scoreMode, boost);
  }

  private Query draw(IndexSearcher searcher) throws IOException {
    List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
    Budget budget = new Budget(guard);
    try {
      Probes probes = Probes.choose(pattern.compiled().query(), text, leaves, budget);
      if (probes == null) {
        return searcher.rewrite(filtered(new FuzzySubstringQuery(pattern, text, guard), filter));
      }
      Weight admitted =
          filter == null
              ? null
              : searcher.createWeight(searcher.rewrite(filter), ScoreMode.COMPLETE_NO_SCORES, 1);
      Shortlist shortlist = new Shortlist((int) Math.min(numCandidates, probes.passages()), budget);
      long postings =
          inEach(
                  searcher,
                  leaf -> GramCounter.count(leaf, text.field(), probes, admitted, shortlist, guard))
              .stream()
              .mapToLong(Long::longValue)
              .sum();
      ChosenPassages chosen =
          new ChosenPassages(shortlist.inOrder(), pattern.compiled(), text, guard);
      if (guard instanceof Observer observer) {
        observer.drew(postings, chosen.size());
      }
      List<ScoreDoc> hits =
          inEach(searcher, chosen::compare).stream().flatMap(List::stream).toList();
      return DocsQuery.of(searcher.getIndexReader(), hits, chosen::explain);
    } finally {
      budget.release();
    }
  }

  /** The results for all segments, in their order, on as many threads as the searcher has. */
  private static <T> List<T> inEach(IndexSearcher searcher, IOFunction<LeafReaderContext, T> work)
      throws IOException {
    return searcher
        .getTaskExecutor()
        .invokeAll(
            searcher.getIndexReader().leaves().stream()
                .<Callable<T>>map(leaf -> () -> work.apply(leaf))
                .toList());
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(text.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return "fuzzy_substring("
        + text.field()
        + ":"
        + pattern
        + ", num_candidates="
        + numCandidates
        + (filter == null ? "" : ", filter=" + filter)
        + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CandidateQuery that
        && pattern.equals(that.pattern)
        && text.equals(that.text)
        && numCandidates == that.numCandidates
        && Objects.equals(filter, that.filter);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), pattern, text, numCandidates, filter);
  }
}
