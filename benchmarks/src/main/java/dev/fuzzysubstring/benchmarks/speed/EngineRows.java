package dev.fuzzysubstring.benchmarks.speed;

import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.benchmarks.Timing;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.internal.Alphabet;
import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.Symbols;
import dev.fuzzysubstring.engine.internal.kernel.Kernels;
import dev.fuzzysubstring.engine.internal.span.SpanSearch;
import dev.fuzzysubstring.engine.internal.span.Stage;
import dev.fuzzysubstring.rescorer.internal.text.SymbolText;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.util.BytesRef;

/** The best-span call beside edlib: one thread each, every query against every document. */
final class EngineRows {
  private static final int QUERIES_PER_SET = 40;
  private static final int WARM_UP_QUERIES = 8;
  private static final String UNIT = "ns/symbol";

  /** A set, and edlib holding the same. */
  record Arena(FoldedSet set, Edlib edlib) implements AutoCloseable {
    static Arena of(Path folder) throws IOException {
      FoldedSet set = FoldedSet.of(Dataset.read(folder));
      return new Arena(set, new Edlib(set));
    }

    @Override
    public void close() {
      edlib.close();
    }
  }

  private EngineRows() {}

  static void vector(Path data, Consumer<Ratio> rows) throws IOException {
    Criteria lcs = Criteria.lcs();
    try (Arena ocr = Arena.of(data.resolve(SpeedTable.OCR));
        Arena bible = Arena.of(data.resolve(SpeedTable.BIBLE));
        Arena dna = Arena.of(data.resolve("dna-ecoli-pacbio"));
        Arena japanese = Arena.of(data.resolve("bible-ja"))) {
      List<Arena> english = List.of(ocr, bible);
      for (int[] lengths : new int[][] {{1, 31}, {32, 64}, {65, 128}, {129, 256}}) {
        rows.accept(
            compare("English", english, lengths[0], lengths[1], lcs, lengths[0] < 32 ? 2 : 5));
      }
      int[][] shortAndLong = {{1, 64}, {65, 256}};
      for (int[] lengths : shortAndLong) {
        rows.accept(
            compare(
                "DNA at 0.85",
                List.of(dna),
                lengths[0],
                lengths[1],
                lcs.withMinSimilarity(0.85),
                2));
      }
      for (int[] lengths : shortAndLong) {
        rows.accept(
            compare("English at 0", english, lengths[0], lengths[1], lcs.withMinSimilarity(0), 1));
      }
      rows.accept(compare("DNA at 0", List.of(dna), 1, 256, lcs.withMinSimilarity(0), 1));
      for (int[] lengths : shortAndLong) {
        rows.accept(
            compare(
                "Levenshtein, English",
                english,
                lengths[0],
                lengths[1],
                Criteria.levenshtein(),
                2));
      }
      rows.accept(
          compare(
              "Levenshtein, DNA at 0.85",
              List.of(dna),
              1,
              256,
              Criteria.levenshtein().withMinSimilarity(0.85),
              2));
      rows.accept(compare("DNA at 0.7", List.of(dna), 1, 256, lcs, Double.NaN));
      rows.accept(compare("Japanese", List.of(japanese), 1, 256, lcs, Double.NaN));
      rows.accept(folding("OCR", data.resolve(SpeedTable.OCR), ocr.set));
      rows.accept(folding("Bible", data.resolve(SpeedTable.BIBLE), bible.set));
    }
  }

  static Ratio scalar(Path data) throws IOException {
    try (Arena ocr = Arena.of(data.resolve(SpeedTable.OCR));
        Arena bible = Arena.of(data.resolve(SpeedTable.BIBLE))) {
      return compare(
          "English, " + Kernels.best().name() + " on JDK " + Runtime.version().feature(),
          List.of(ocr, bible),
          32,
          64,
          Criteria.lcs(),
          3);
    }
  }

  /** Bytes allocated per document that is pruned before any comb, once the code is compiled. */
  static double allocation(Path data) throws IOException {
    FoldedSet set = FoldedSet.of(Dataset.read(data.resolve(SpeedTable.OCR)));
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = 0;
    long pruned = 0;
    for (int[] query : set.queries(1, 256, QUERIES_PER_SET)) {
      SpanSearch search =
          SpanSearch.create(
              new Alphabet(query), Criteria.lcs(), Kernels.best(), Budget.unlimited());
      // The first pass grows the buffers.
      set.documents().forEach(document -> search.best(document, 0, document.length(), null, null));
      for (Symbols document : set.documents()) {
        search.stages().clear();
        long before = threads.getCurrentThreadAllocatedBytes();
        search.best(document, 0, document.length(), null, null);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        if (!search.stages().contains(Stage.RESOLVED)) {
          bytes += allocated;
          pruned++;
        }
      }
    }
    return (double) bytes / pruned;
  }

  private static Ratio compare(
      String name, List<Arena> arenas, int shortest, int longest, Criteria criteria, double target)
      throws IOException {
    double ours = 0;
    double theirs = 0;
    double symbols = 0;
    for (Arena arena : arenas) {
      arena
          .set
          .queries(shortest, longest, WARM_UP_QUERIES)
          .forEach(query -> arena.set.search(query, criteria));
      for (int[] query : arena.set.queries(shortest, longest, QUERIES_PER_SET)) {
        int k =
            criteria.minSimilarity() == 0
                ? Edlib.NO_K
                : (int) (query.length * (1 - criteria.minSimilarity()) + 1e-9);
        Edlib.Result peer = arena.edlib.search(query, k);
        long start = System.nanoTime();
        int matches = arena.set.search(query, criteria);
        ours += (double) (System.nanoTime() - start);
        theirs += (double) peer.nanos();
        symbols += (double) arena.set.symbols();
        if (criteria.isLevenshtein() && matches != peer.matches()) {
          throw new IllegalStateException(
              "edlib matched " + peer.matches() + " documents, and the engine " + matches);
        }
      }
    }
    String lengths = shortest == 1 ? "up to " + longest : shortest + " to " + longest;
    return new Ratio(name + ", queries " + lengths, ours / symbols, theirs / symbols, UNIT, target);
  }

  /** Against the whole search with queries of 32 to 64, which is nearly all scan. */
  private static Ratio folding(String name, Path folder, FoldedSet set) throws IOException {
    List<BytesRef> documents =
        Dataset.read(folder).documents().stream().map(BytesRef::new).toList();
    List<int[]> queries = set.queries(32, 64, QUERIES_PER_SET);
    SymbolText text = new SymbolText(Budget.unlimited());
    double[] nanos =
        Timing.ofEach(
            List.of(
                () ->
                    queries.forEach(
                        query ->
                            documents.forEach(document -> FoldedSet.FOLDING.read(document, text))),
                () -> queries.forEach(query -> set.search(query, Criteria.lcs()))));
    double symbols = (double) set.symbols() * queries.size();
    return new Ratio(
        "Folding " + name + ", against our scan", nanos[0] / symbols, nanos[1] / symbols, UNIT, 1);
  }
}
