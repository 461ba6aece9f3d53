package dev.fuzzysubstring.rescorer.search;

import dev.fuzzysubstring.rescorer.matching.DocumentMatcher;
import dev.fuzzysubstring.rescorer.matching.Host;
import dev.fuzzysubstring.rescorer.matching.ValueReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;

/** Scores hits again, by the best-matching substring of any of some fields. */
public record Rescoring(List<Target> targets, Formula formula, Host host) {

  /**
   * Returns all hits, with a similarity of 0 for those past the window. The given hits stay as they
   * are, so a search that is stopped midway leaves no half-written scores.
   */
  public TopDocs rescoreWindow(IndexSearcher searcher, TopDocs firstPass, int windowSize)
      throws IOException {
    ScoreDoc[] hits = firstPass.scoreDocs;
    float[] similarities = new float[hits.length];
    for (Target target : targets) {
      raise(similarities, target, searcher, hits, Math.min(windowSize, hits.length));
    }
    ScoreDoc[] rescored = new ScoreDoc[hits.length];
    Arrays.setAll(
        rescored,
        rank ->
            new ScoreDoc(
                hits[rank].doc,
                formula.score(hits[rank].score, similarities[rank]),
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
              Explanations.of(
                  target.pattern(), target.text(), host.guard(), leaf, doc - leaf.docBase),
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

  /** Takes the similarities by rank. Reads in document order, one segment after another. */
  private void raise(
      float[] similarities, Target target, IndexSearcher searcher, ScoreDoc[] hits, int window)
      throws IOException {
    List<Integer> ranks =
        IntStream.range(0, window)
            .boxed()
            .sorted(Comparator.comparingInt(rank -> hits[rank].doc))
            .toList();
    DocumentMatcher matcher = new DocumentMatcher(target.pattern(), host);
    int from = 0;
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      int to = from;
      while (to < window && hits[ranks.get(to)].doc < leaf.docBase + leaf.reader().maxDoc()) {
        to++;
      }
      if (to > from) {
        ValueReader text = target.text().open(leaf, to - from, host.guard());
        for (int rank : ranks.subList(from, to)) {
          float similarity = matcher.similarity(text.values(hits[rank].doc - leaf.docBase));
          similarities[rank] = Math.max(similarities[rank], target.boost() * similarity);
        }
      }
      from = to;
    }
  }
}
