package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.index.candidates.PassageChooser;
import dev.fuzzysubstring.rescorer.matching.Comparison;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.matching.ReadAhead;
import dev.fuzzysubstring.rescorer.matching.ValueReader;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Scores documents by their best span: all of them, or only candidates.
 *
 * <p>It is a value. Elasticsearch caches queries, compares them across requests and runs them on
 * other readers, so the host comes from the searcher that asks for a weight. No work is done before
 * a segment is searched: weights are made before a timeout starts, and some only for statistics.
 */
public final class SubstringQuery extends Query {
  private record Drawn(Object readerId, ChosenPassages passages) {}

  private final CompiledPattern pattern;
  private final FieldText text;
  private final @Nullable Candidates candidates;
  private final Function<IndexSearcher, Host> hosts;

  /** One request may ask for a weight for each hit or bucket. They all share a draw. */
  private @Nullable Drawn last;

  public SubstringQuery(
      CompiledPattern pattern,
      FieldText text,
      @Nullable Candidates candidates,
      Function<IndexSearcher, Host> hosts) {
    if (candidates != null && !(pattern.unit() instanceof CharUnit)) {
      throw new IllegalArgumentException("[num_candidates] needs [unit] char");
    }
    this.pattern = pattern;
    this.text = text;
    this.candidates = candidates;
    this.hosts = hosts;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    IndexedText grams =
        candidates == null ? null : text.grams(searcher.getIndexReader()).orElse(null);
    if (candidates != null && grams != null && PassageChooser.suits(pattern, grams.format())) {
      return drawnWeight(searcher, grams, candidates, boost);
    } else if (candidates == null || candidates.filter() == null) {
      return completeWeight(searcher, boost);
    }
    Query filtered =
        new BooleanQuery.Builder()
            .add(new SubstringQuery(pattern, text, null, hosts), BooleanClause.Occur.MUST)
            .add(candidates.filter(), BooleanClause.Occur.FILTER)
            .build();
    return searcher.rewrite(filtered).createWeight(searcher, scoreMode, boost);
  }

  /** The weight that reads every document. */
  public Weight completeWeight(IndexSearcher searcher, float boost) {
    Host host = hosts.apply(searcher);
    Guard guard = host.guard();
    return new ComparingWeight(this, matchCost(), boost) {
      @Override
      Segment open(LeafReaderContext leaf) throws IOException {
        DocIdSetIterator docs = text.candidates(leaf, pattern, host);
        return new Segment(
            docs.cost(),
            leadCost -> {
              long expected = Math.min(leadCost, docs.cost());
              ValueReader ahead = text.isRereadable(leaf) ? text.open(leaf, expected, guard) : null;
              return new ReadAhead(
                  pattern, docs, text.open(leaf, expected, guard), ahead, Kernels.best(), host);
            });
      }

      @Override
      Explanation explainSimilarity(LeafReaderContext leaf, int doc) throws IOException {
        return Explanations.of(pattern, text, guard, leaf, doc);
      }
    };
  }

  private Weight drawnWeight(
      IndexSearcher searcher, IndexedText grams, Candidates wanted, float boost) {
    Host host = hosts.apply(searcher);
    Supplier<ChosenPassages> chosen = () -> chosenOn(searcher.getIndexReader(), grams, wanted);
    return new ComparingWeight(this, matchCost(), boost) {
      @Override
      Segment open(LeafReaderContext leaf) throws IOException {
        ChosenPassages passages = chosen.get();
        Comparison docs = passages.in(leaf, searcher, host);
        return new Segment(
            docs.cost(),
            leadCost -> {
              if (leadCost == Long.MAX_VALUE) {
                passages.compareAll(searcher, host);
              }
              return docs;
            });
      }

      @Override
      Explanation explainSimilarity(LeafReaderContext leaf, int doc) throws IOException {
        Optional<Occurrence> best = chosen.get().in(leaf, searcher, host).best(doc);
        if (best.isPresent()) {
          return Explanations.of(pattern, text.field(), best.get());
        }
        Explanation filtered =
            wanted.filter() == null ? null : searcher.explain(wanted.filter(), leaf.docBase + doc);
        return filtered != null && !filtered.isMatch()
            ? Explanation.noMatch(
                "fuzzy_substring: the document does not pass the filter", filtered)
            : new Miss(
                    pattern,
                    text.field(),
                    grams.open(leaf, 1, host.guard()).values(doc),
                    host.guard())
                .notDrawn(wanted.count());
      }
    };
  }

  private synchronized ChosenPassages chosenOn(
      IndexReader reader, IndexedText grams, Candidates wanted) {
    Object readerId = reader.getContext().id();
    if (last == null || !last.readerId.equals(readerId)) {
      last =
          new Drawn(readerId, new ChosenPassages(pattern, grams, wanted, reader.leaves().size()));
    }
    return last.passages;
  }

  /** Reading a typical document, and folding and scanning it for each 64 symbols of the query. */
  private float matchCost() {
    return text.readCost() + 2_000 * (1 + pattern.symbols().length / 64f);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(text.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    String drawn =
        candidates == null
            ? ""
            : ", num_candidates="
                + candidates.count()
                + (candidates.filter() == null ? "" : ", filter=" + candidates.filter());
    return "fuzzy_substring(" + text.field() + ":" + pattern.query() + drawn + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringQuery that
        && pattern.equals(that.pattern)
        && text.equals(that.text)
        && Objects.equals(candidates, that.candidates);
  }

  @Override
  public int hashCode() {
    return Objects.hash(pattern, text, candidates);
  }
}
