package dev.fuzzysubstring.benchmarks.speed;

import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.Alphabet;
import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.Symbols;
import dev.fuzzysubstring.engine.internal.kernel.Kernels;
import dev.fuzzysubstring.engine.internal.span.SpanSearch;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.internal.text.CharUnit;
import dev.fuzzysubstring.rescorer.internal.text.SymbolText;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * A set's documents and queries after the default folding, as both the engine and edlib get them.
 */
record FoldedSet(List<Symbols> documents, List<int[]> queries) {
  static final CharUnit FOLDING = new CharUnit(Ignore.defaults());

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

  /** Prepares the query, finds the best span of every document, and counts those that have one. */
  int search(int[] query, Criteria criteria) {
    SpanSearch search =
        SpanSearch.create(new Alphabet(query), criteria, Kernels.best(), Budget.unlimited());
    int matches = 0;
    for (Symbols document : documents) {
      matches += search.best(document, 0, document.length(), null, null) == null ? 0 : 1;
    }
    return matches;
  }
}
