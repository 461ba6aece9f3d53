package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.rescorer.documents.DocList;
import dev.fuzzysubstring.rescorer.documents.Filter;
import dev.fuzzysubstring.rescorer.documents.ScoredDocs;
import dev.fuzzysubstring.rescorer.driver.Driver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;

/** Scores hits again, by the best-matching substring of any of some fields. */
public record Rescoring(List<Target> targets, Formula formula, Driver driver) {

  public Rescoring {
    targets.forEach(target -> driver.expect(target.text()));
  }

  /**
   * Returns all hits, with a similarity of 0 for those past the window. The given hits stay as they
   * are, so a search that is stopped midway leaves no half-written scores.
   */
  public TopDocs rescoreWindow(IndexSearcher searcher, TopDocs firstPass, int windowSize)
      throws IOException {
    ScoreDoc[] hits = firstPass.scoreDocs;
    int[] window =
        Stream.of(hits)
            .limit(Math.max(0, windowSize))
            .mapToInt(hit -> hit.doc)
            .sorted()
            .distinct()
            .toArray();
    float[] similarities = new float[window.length];
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      score(leaf, window, similarities);
    }
    ScoreDoc[] rescored = new ScoreDoc[hits.length];
    Arrays.setAll(
        rescored,
        rank ->
            new ScoreDoc(
                hits[rank].doc,
                formula.score(
                    hits[rank].score,
                    rank < windowSize
                        ? similarities[Arrays.binarySearch(window, hits[rank].doc)]
                        : 0),
                hits[rank].shardIndex));
    // Equal scores keep their first-stage order. By document id, a hit that only a later page
    // fetches could move ahead of one already shown.
    Arrays.sort(rescored, (a, b) -> Float.compare(b.score, a.score));
    return new TopDocs(firstPass.totalHits, rescored);
  }

  public Explanation explain(IndexSearcher searcher, Explanation firstPass, int doc)
      throws IOException {
    List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
    LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
    List<Explanation> fields = new ArrayList<>();
    for (Target target : targets) {
      Explanation found =
          Explanations.boosted(
              Explanations.of(target.sought(), target.text(), driver, leaf, doc - leaf.docBase),
              target.boost());
      fields.add(
          found.isMatch()
              ? found
              : Explanation.match(0f, found.getDescription(), found.getDetails()));
    }
    float best = fields.stream().map(field -> field.getValue().floatValue()).reduce(0f, Math::max);
    return formula.explain(
        firstPass, fields.size() == 1 ? fields.get(0) : Explanation.match(best, "max of:", fields));
  }

  /** Explains a hit that {@link #rescoreWindow} did not read. */
  public Explanation explainPastWindow(Explanation firstPass) {
    return formula.explain(
        firstPass, Explanation.match(0f, "fuzzy_substring: past the rescore window"));
  }

  /** Takes all fields through one document after another, so that each is read once. */
  private void score(LeafReaderContext leaf, int[] window, float[] similarities)
      throws IOException {
    DocList docs = new DocList(leaf, window);
    List<ScoredDocs> fields = new ArrayList<>();
    for (Target target : docs.cost() == 0 ? List.<Target>of() : targets) {
      Filter own = Filter.some(new DocList(leaf, window));
      fields.add(driver.verify(target.sought(), target.text(), leaf, own, Long.MAX_VALUE));
    }
    for (int k = docs.indexOf(0); docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; k++) {
      for (int field = 0; field < fields.size(); field++) {
        fields.get(field).nextDoc();
        similarities[k] =
            Math.max(similarities[k], targets.get(field).boost() * fields.get(field).similarity());
      }
    }
  }
}
