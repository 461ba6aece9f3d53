package dev.fuzzysubstring.rescorer.documents;

import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Step;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;

/** What became of the documents that searches have scored. Safe to share between threads. */
public final class Tally {
  private static final List<Step> ALGORITHMS =
      List.of(Step.DENSE, Step.SPARSE, Step.RLE, Step.CONTOUR);

  /** The tally of searches that nobody counts. */
  public static final Tally UNREAD = new Tally();

  private final LongAdder prunedByGrams = new LongAdder();
  private final LongAdder prunedByCount = new LongAdder();
  private final LongAdder prunedByScan = new LongAdder();
  private final LongAdder compared = new LongAdder();
  private final LongAdder read = new LongAdder();
  private final LongAdder sieved = new LongAdder();
  private final LongAdder choices = new LongAdder();
  private final LongAdder postings = new LongAdder();
  private final LongAdder passages = new LongAdder();
  private final Map<Step, LongAdder> combed = new EnumMap<>(Step.class);

  public Tally() {
    ALGORITHMS.forEach(algorithm -> combed.put(algorithm, new LongAdder()));
  }

  /** Documents were ruled out by their n-grams, unread. */
  public void skipped(int documents) {
    prunedByGrams.add(documents);
  }

  public void read(int documents) {
    read.add(documents);
  }

  public void sieved(int documents) {
    sieved.add(documents);
  }

  /** So many postings were read, to choose so many passages as candidates. */
  public void chose(long postings, int passages) {
    choices.increment();
    this.postings.add(postings);
    this.passages.add(passages);
  }

  public void scored(Set<Step> steps) {
    if (!steps.contains(Step.RESOLVED)) {
      (steps.contains(Step.SCANNED) ? prunedByScan : prunedByCount).increment();
      return;
    }
    compared.increment();
    combed.forEach((algorithm, count) -> count.add(steps.contains(algorithm) ? 1 : 0));
  }

  /** The counts, as the stats route shows them. */
  public Map<String, Object> report() {
    Map<String, Long> documents = new LinkedHashMap<>();
    documents.put("pruned_by_grams", prunedByGrams.sum());
    documents.put("pruned_by_count", prunedByCount.sum());
    documents.put("pruned_by_scan", prunedByScan.sum());
    documents.put("compared", compared.sum());
    documents.put("seen", documents.values().stream().mapToLong(Long::longValue).sum());
    documents.put("read", read.sum());
    documents.put("sieved", sieved.sum());
    Map<String, Long> byAlgorithm = new LinkedHashMap<>();
    combed.forEach(
        (algorithm, count) ->
            byAlgorithm.put(algorithm.name().toLowerCase(Locale.ROOT), count.sum()));

    Map<String, Long> candidates = new LinkedHashMap<>();
    candidates.put("searches", choices.sum());
    candidates.put("postings", postings.sum());
    candidates.put("passages", passages.sum());
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("kernel", Kernels.best().name());
    report.put("kernel_reason", Kernels.reason());
    report.put("documents", documents);
    report.put("combed", byAlgorithm);
    report.put("candidates", candidates);
    return report;
  }
}
