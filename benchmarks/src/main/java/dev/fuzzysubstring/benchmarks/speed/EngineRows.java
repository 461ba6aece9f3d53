package dev.fuzzysubstring.benchmarks.speed;

import dev.fuzzysubstring.benchmarks.Dataset;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.metrics.Metrics;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The best-span call beside edlib: one thread each, every query against every document. */
final class EngineRows {
  private static final int QUERIES_PER_SET = 40;
  private static final int WARM_UP_QUERIES = 8;
  private static final long WARM_UP_NANOS = 1_500_000_000;
  private static final String UNIT = "ns/symbol";

  /**
   * The first two start from UTF-8, as the node does. The last takes symbols, a document at a time.
   */
  enum Way {
    SIEVE,
    NO_SIEVE,
    ENGINE_ALONE
  }

  /** A set, and edlib holding the same. */
  record Arena(FoldedSet set, Scan scan, Edlib edlib) implements AutoCloseable {
    static Arena of(Path folder) throws IOException {
      FoldedSet set = FoldedSet.of(Dataset.read(folder));
      return new Arena(set, set.scan(), new Edlib(set));
    }

    int search(int[] query, Criteria criteria, Way way) {
      return way == Way.ENGINE_ALONE
          ? set.searchEach(query, criteria)
          : scan.search(Scan.spec(FoldedSet.asText(query), Set.of(), criteria), way == Way.SIEVE);
    }

    @Override
    public void close() {
      edlib.close();
    }
  }

  private EngineRows() {}

  static void all(Path data, Consumer<Ratio> rows) throws IOException {
    Criteria lcs = Criteria.lcs();
    try (Arena ocr = Arena.of(data.resolve(SpeedTable.OCR));
        Arena bible = Arena.of(data.resolve(SpeedTable.BIBLE));
        Arena dna = Arena.of(data.resolve("dna-ecoli-pacbio"));
        Arena japanese = Arena.of(data.resolve("bible-ja"))) {
      List<Arena> english = List.of(ocr, bible);
      // Unreported: the compiler takes some seconds over the vector code.
      compare("", english, 1, 256, lcs, Way.SIEVE);
      for (int[] lengths : new int[][] {{32, 128}, {1, 31}, {129, 256}}) {
        rows.accept(compare("English", english, lengths[0], lengths[1], lcs, Way.SIEVE));
      }
      rows.accept(
          compare("Levenshtein, English", english, 1, 256, Criteria.levenshtein(), Way.SIEVE));
      rows.accept(compare("Japanese", List.of(japanese), 1, 256, lcs, Way.SIEVE));
      rows.accept(
          compare("DNA at 0.85", List.of(dna), 1, 256, lcs.withMinSimilarity(0.85), Way.SIEVE));
      rows.accept(compare("DNA", List.of(dna), 1, 256, lcs, Way.SIEVE));
      rows.accept(compare("English at 0", english, 1, 256, lcs.withMinSimilarity(0), Way.SIEVE));
      rows.accept(
          compare("English, one document at a time", english, 32, 128, lcs, Way.ENGINE_ALONE));
    }
  }

  /** The first row alone, for a JVM that is started in another way. */
  static Ratio english(Path data, Way way) throws IOException {
    try (Arena ocr = Arena.of(data.resolve(SpeedTable.OCR));
        Arena bible = Arena.of(data.resolve(SpeedTable.BIBLE))) {
      compare("", List.of(ocr, bible), 1, 256, Criteria.lcs(), way);
      return compare("English", List.of(ocr, bible), 32, 128, Criteria.lcs(), way);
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
          Metrics.of(query, Criteria.lcs()).newSearch(Kernels.best(), Budget.unlimited());
      // The first pass grows the buffers.
      set.documents().forEach(document -> search.best(document, 0, document.length(), null, null));
      for (Symbols document : set.documents()) {
        search.steps().clear();
        long before = threads.getCurrentThreadAllocatedBytes();
        search.best(document, 0, document.length(), null, null);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        if (!search.steps().contains(Step.RESOLVED)) {
          bytes += allocated;
          pruned++;
        }
      }
    }
    return (double) bytes / pruned;
  }

  private static Ratio compare(
      String name, List<Arena> arenas, int shortest, int longest, Criteria criteria, Way way)
      throws IOException {
    double ours = 0;
    double theirs = 0;
    double symbols = 0;
    for (Arena arena : arenas) {
      long warm = System.nanoTime() + WARM_UP_NANOS;
      for (List<int[]> some = arena.set.queries(shortest, longest, WARM_UP_QUERIES);
          !some.isEmpty() && System.nanoTime() < warm; ) {
        some.forEach(query -> arena.search(query, criteria, way));
      }
      for (int[] query : arena.set.queries(shortest, longest, QUERIES_PER_SET)) {
        int k =
            criteria.minSimilarity() == 0
                ? Edlib.NO_K
                : (int) (query.length * (1 - criteria.minSimilarity()) + 1e-9);
        Edlib.Result peer = arena.edlib.search(query, k);
        long start = System.nanoTime();
        int matches = arena.search(query, criteria, way);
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
    return new Ratio(
        "Engine: " + name + ", queries " + lengths, ours / symbols, theirs / symbols, UNIT);
  }
}
