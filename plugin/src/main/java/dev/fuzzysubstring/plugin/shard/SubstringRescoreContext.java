package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.plugin.field.MappedText;
import dev.fuzzysubstring.plugin.insides.TimedRescoreContext;
import dev.fuzzysubstring.rescorer.driver.Driver;
import dev.fuzzysubstring.rescorer.index.FieldText;
import dev.fuzzysubstring.rescorer.search.Formula;
import dev.fuzzysubstring.rescorer.search.Rescoring;
import dev.fuzzysubstring.rescorer.search.Target;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;
import org.elasticsearch.common.util.CachedSupplier;
import org.elasticsearch.search.rescore.RescoreContext;
import org.jspecify.annotations.Nullable;

/** Fits rescoring to Elasticsearch's interface. */
public final class SubstringRescoreContext extends TimedRescoreContext {
  private final List<Clause> clauses;
  private final Formula formula;
  private final ShardSearch search;

  /** One for all calls, since {@code top_hits} rescores each bucket. */
  private final Supplier<Driver> driver;

  // Concurrent, since top_hits rescores with this same context, from each slice's thread.
  private final Set<Integer> inWindow = ConcurrentHashMap.newKeySet();

  public SubstringRescoreContext(
      int windowSize, List<Clause> clauses, Formula formula, ShardSearch search) {
    super(windowSize);
    this.clauses = clauses;
    this.formula = formula;
    this.search = search;
    driver = CachedSupplier.wrap(() -> search.newDriver(true, this::checkCancellation));
    super.setRescoredDocs(inWindow);
  }

  public List<Clause> clauses() {
    return clauses;
  }

  /** Elasticsearch carries the window over to a separate fetch phase this way. */
  @Override
  public void setRescoredDocs(@Nullable Set<Integer> docs) {
    if (docs != null) {
      inWindow.addAll(docs);
    }
  }

  @Override
  protected TopDocs rescore(TopDocs hits, IndexSearcher searcher) throws IOException {
    TopDocs rescored =
        new Rescoring(targets(MappedText::forScoring), formula, driver.get())
            .rescoreWindow(searcher, hits, getWindowSize());
    for (int rank = 0; rank < hits.scoreDocs.length; rank++) {
      if (rank < getWindowSize()) {
        inWindow.add(hits.scoreDocs[rank].doc);
      } else {
        inWindow.remove(hits.scoreDocs[rank].doc);
      }
    }
    return rescored;
  }

  @Override
  public Explanation explain(
      int doc, IndexSearcher searcher, RescoreContext context, Explanation firstStage)
      throws IOException {
    var explainer = new Rescoring(targets(MappedText::forSpans), formula, search.hitsDriver());
    return isRescored(doc)
        ? explainer.explain(searcher, firstStage, doc)
        : explainer.explainPastWindow(firstStage);
  }

  private List<Target> targets(Function<MappedText, FieldText> reading) {
    return clauses.stream()
        .map(clause -> new Target(clause.sought(), reading.apply(clause.text()), clause.boost()))
        .toList();
  }
}
