package dev.fuzzysubstring.rescorer;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.rescorer.documents.Host;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.search.Rescoring;
import dev.fuzzysubstring.rescorer.search.Target;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Rescorer;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;

/** Scores hits again, by the best-matching substring of a field. */
public final class FuzzySubstringRescorer extends Rescorer {
  private final Supplier<Rescoring> rescoring;

  public FuzzySubstringRescorer(FuzzyPattern pattern, TextSource source, Scoring scoring) {
    this(pattern, source, scoring, Guard.NONE);
  }

  public FuzzySubstringRescorer(
      FuzzyPattern pattern, TextSource source, Scoring scoring, Guard guard) {
    this(pattern, Map.of(source, 1f), scoring, guard);
  }

  /** Takes the boost of each of several fields. The best boosted similarity counts. */
  public FuzzySubstringRescorer(
      FuzzyPattern pattern, Map<TextSource, Float> boosts, Scoring scoring, Guard guard) {
    List<Target> targets =
        boosts.entrySet().stream()
            .map(
                field ->
                    new Target(
                        pattern.compiled(),
                        SourceAdapter.of(field.getKey(), pattern),
                        field.getValue()))
            .toList();
    rescoring = () -> new Rescoring(targets, scoring.formula, new Driver(Host.uncounted(guard)));
  }

  @Override
  public TopDocs rescore(IndexSearcher searcher, TopDocs firstPass, int topN) throws IOException {
    ScoreDoc[] hits = rescoreWindow(searcher, firstPass, firstPass.scoreDocs.length).scoreDocs;
    return new TopDocs(firstPass.totalHits, Arrays.copyOf(hits, Math.min(topN, hits.length)));
  }

  /**
   * Returns all hits, with a similarity of 0 for those past the window. The given hits stay as they
   * are, so a search that is stopped midway leaves no half-written scores.
   */
  public TopDocs rescoreWindow(IndexSearcher searcher, TopDocs firstPass, int windowSize)
      throws IOException {
    return rescoring.get().rescoreWindow(searcher, firstPass, windowSize);
  }

  @Override
  public Explanation explain(IndexSearcher searcher, Explanation firstPass, int doc)
      throws IOException {
    return rescoring.get().explain(searcher, firstPass, doc);
  }

  /** Explains a hit that {@link #rescoreWindow} did not read. */
  public Explanation explainPastWindow(Explanation firstPass) {
    return rescoring.get().explainPastWindow(firstPass);
  }
}
