package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.documents.Suspects;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.index.IndexedText;
import dev.fuzzysubstring.rescorer.index.candidates.PassageChooser;
import dev.fuzzysubstring.rescorer.pattern.Sought;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Scores documents by their best span: all of them, or only candidates.
 *
 * <p>It is a value. Elasticsearch caches queries, compares them across requests and runs them on
 * other readers, so the driver comes from the searcher that asks for a weight. No work is done
 * before a segment is searched: weights are made before a timeout starts, and some only for
 * statistics.
 */
public final class SubstringQuery extends Query {
  private record Choice(Object readerId, PassageChooser chooser) {}

  private final Sought sought;
  private final FieldText text;
  private final @Nullable Candidates candidates;
  private final Function<IndexSearcher, Driver> drivers;

  /** One request may ask for a weight for each hit or bucket. They all share their candidates. */
  private @Nullable Choice last;

  public SubstringQuery(
      Sought sought,
      FieldText text,
      @Nullable Candidates candidates,
      Function<IndexSearcher, Driver> drivers) {
    if (candidates != null && !(sought.unit() instanceof CharUnit)) {
      throw new IllegalArgumentException("[num_candidates] needs [unit] char");
    }
    this.sought = sought;
    this.text = text;
    this.candidates = candidates;
    this.drivers = drivers;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    IndexedText grams =
        candidates == null ? null : text.grams(searcher.getIndexReader()).orElse(null);
    return candidates != null
            && grams != null
            && sought.required().stream()
                .anyMatch(pattern -> PassageChooser.suits(pattern, grams.format()))
        ? candidatesWeight(searcher, grams, candidates, boost)
        : filteredWeight(searcher, scoreMode, boost);
  }

  /** The weight that reads every document which passes the candidates' filter. */
  public Weight filteredWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    if (candidates == null || candidates.filter() == null) {
      return completeWeight(searcher, boost);
    }
    Query filtered =
        new BooleanQuery.Builder()
            .add(new SubstringQuery(sought, text, null, drivers), BooleanClause.Occur.MUST)
            .add(candidates.filter(), BooleanClause.Occur.FILTER)
            .build();
    return searcher.rewrite(filtered).createWeight(searcher, scoreMode, boost);
  }

  /** The weight that reads every document. */
  public Weight completeWeight(IndexSearcher searcher, float boost) {
    Driver driver = drivers.apply(searcher);
    driver.expect(text);
    return new TwoPhaseWeight(this, matchCost(), boost) {
      @Override
      Segment open(LeafReaderContext leaf) throws IOException {
        return verifying(driver, leaf, text.filter(leaf, sought, driver.host()));
      }

      @Override
      Explanation explainSimilarity(LeafReaderContext leaf, int doc) throws IOException {
        return Explanations.of(sought, text, driver, leaf, doc);
      }
    };
  }

  private Weight candidatesWeight(
      IndexSearcher searcher, IndexedText grams, Candidates wanted, float boost)
      throws IOException {
    Driver driver = drivers.apply(searcher);
    PassageChooser chooser = chooserOn(searcher, grams, wanted);
    return new TwoPhaseWeight(this, matchCost(), boost) {
      @Override
      Segment open(LeafReaderContext leaf) throws IOException {
        return verifying(driver, leaf, chooser.filter(leaf, searcher, driver.host()));
      }

      @Override
      Explanation explainSimilarity(LeafReaderContext leaf, int doc) throws IOException {
        Guard guard = driver.host().guard();
        List<BytesRef> values = driver.read(grams, leaf, doc);
        Filter chosen = chooser.filter(leaf, searcher, driver.host());
        if (chosen.docs().advance(doc) == doc) {
          List<Stretch> stretches = chosen.stretches().of(doc, values);
          Suspects suspects = stretches == null ? sought.loose(guard) : Suspects.within(stretches);
          Optional<Explanation> hit =
              Explanations.ofHit(sought, text.field(), values, suspects, guard);
          if (hit.isPresent()) {
            return hit.get();
          }
        }
        Explanation filtered =
            wanted.among() == null ? null : searcher.explain(wanted.among(), leaf.docBase + doc);
        return filtered != null && !filtered.isMatch()
            ? Explanation.noMatch(
                "fuzzy_substring: the document does not pass the filter", filtered)
            : Explanations.ofUnchosen(sought, text.field(), values, wanted.count(), guard);
      }
    };
  }

  private TwoPhaseWeight.Segment verifying(Driver driver, LeafReaderContext leaf, Filter filter) {
    return new TwoPhaseWeight.Segment(
        filter.docs().cost(), leadCost -> driver.verify(sought, text, leaf, filter, leadCost));
  }

  /** The filter's weight is made here, so that a profile shows it within this query. */
  private synchronized PassageChooser chooserOn(
      IndexSearcher searcher, IndexedText grams, Candidates wanted) throws IOException {
    IndexReader reader = searcher.getIndexReader();
    if (last == null || !last.readerId.equals(reader.getContext().id())) {
      Weight filter =
          wanted.among() == null
              ? null
              : searcher.createWeight(
                  searcher.rewrite(wanted.among()), ScoreMode.COMPLETE_NO_SCORES, 1);
      last =
          new Choice(
              reader.getContext().id(),
              new PassageChooser(
                  sought.required(), grams, wanted.count(), filter, reader.leaves().size()));
    }
    return last.chooser;
  }

  /** Reading a typical document, and folding and scanning it for each 64 symbols of the query. */
  private float matchCost() {
    return text.readCost()
        + 2_000
            * sought.required().stream()
                .map(pattern -> 1 + pattern.symbols().length / 64f)
                .reduce(Float::sum)
                .orElse(10f);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(text.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    String more =
        candidates == null
            ? ""
            : ", num_candidates="
                + candidates.count()
                + (candidates.among() == null ? "" : ", filter=" + candidates.among());
    return "fuzzy_substring(" + text.field() + ":" + sought + more + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringQuery that
        && sought.equals(that.sought)
        && text.equals(that.text)
        && Objects.equals(candidates, that.candidates);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sought, text, candidates);
  }
}
