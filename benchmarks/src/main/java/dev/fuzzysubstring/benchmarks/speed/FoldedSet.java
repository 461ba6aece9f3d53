package dev.fuzzysubstring.benchmarks.speed;

import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * A set's documents and queries after the default folding, as both the engine and edlib get them.
 */
record FoldedSet(List<Symbols> documents, List<int[]> queries) {
  static final CharUnit FOLDING = new CharUnit(Ignore.defaults());

  static String asText(int[] symbols) {
    return new String(symbols, 0, symbols.length);
  }

  /** The same folded text, for a search that ignores nothing more. */
  Scan scan() {
    return Scan.of(
        documents.stream()
            .map(document -> asText(document.toArray(0, document.length())))
            .toList());
  }

  static FoldedSet of(Dataset set) {
    return new FoldedSet(
        set.documents().stream().map(FoldedSet::fold).toList(),
        set.queries().stream().map(query -> FOLDING.readQuery(query.text())).toList());
  }

  static Symbols fold(String document) {
    SymbolText text = new SymbolText(Budget.unlimited());
    FOLDING.read(new BytesRef(document), text);
    return text.symbols();
  }

  long symbols() {
    return documents.stream().mapToLong(Symbols::length).sum();
  }

  List<int[]> queries(int shortest, int longest, int count) {
    return Dataset.sample(
        queries.stream()
            .filter(query -> query.length >= shortest && query.length <= longest)
            .toList(),
        count);
  }

  /**
   * Finds the best span of one document after another, as the rescorer does, and counts those that
   * have one.
   */
  int searchEach(int[] query, Criteria criteria) {
    SpanSearch search = Metrics.of(query, criteria).newSearch(Kernels.best(), Budget.unlimited());
    int matches = 0;
    for (Symbols document : documents) {
      matches += search.best(document, 0, document.length(), null, null) == null ? 0 : 1;
    }
    return matches;
  }
}
