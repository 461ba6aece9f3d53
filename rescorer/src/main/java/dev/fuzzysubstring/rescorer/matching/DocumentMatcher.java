package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.measure.Step;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.BestOccurrences.Wanted;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Matches patterns against the values of one document after another, for one thread. Patterns that
 * follow each other on the same list of values share its folding.
 *
 * <p>Close it after each document. That drops and releases the buffers that are large enough to
 * have been charged to the guard. Small ones stay for the next.
 */
public final class DocumentMatcher implements AutoCloseable {

  /** This holds the searches of a thousand clauses. Any more get a new one for each document. */
  private static final long MOST_KEPT_BYTES = 36 << 20;

  private static final int BYTES_PER_SEARCH = 32 << 10;

  private record Workspace(SpanSearch search, Budget budget) {}

  private final Host host;
  private final IdentityHashMap<Metric, Workspace> kept = new IdentityHashMap<>();
  private long keptBytes;
  private FoldedValues folded;
  private final Set<Step> steps = EnumSet.noneOf(Step.class);

  /** Of the tables of lists that this has had to make. */
  private long tableBytes;

  public DocumentMatcher(Host host) {
    this.host = host;
    folded = new FoldedValues(host.guard());
  }

  /** The best span of one document, of those that touch the stretches if there are any. */
  public static Optional<Occurrence> best(
      CompiledPattern pattern,
      List<BytesRef> values,
      @Nullable List<Stretch> stretches,
      Guard guard) {
    try (DocumentMatcher matcher = new DocumentMatcher(Host.uncounted(guard))) {
      return stretches == null
          ? matcher.find(pattern, values, 1, false).stream().findFirst()
          : matcher.on(
              pattern,
              values,
              0,
              work -> matcher.around(pattern, values, stretches, work).locate());
    }
  }

  /**
   * What the document scores, or 0 if it does not match.
   *
   * @param stretches of which a span must touch one; null for all the text
   * @param minimum a similarity below this may come back as 0
   */
  public float similarity(
      Sought sought, List<BytesRef> values, @Nullable List<Stretch> stretches, double minimum) {
    steps.clear();
    float similarity =
        sought instanceof PatternList list
            ? onList(list, values, search -> search.similarity(minimum))
            : similarityOf((CompiledPattern) sought, values, stretches, minimum);
    host.tally().scored(steps);
    return similarity;
  }

  /** The positions of the entries that match, ascending. */
  public List<Integer> matching(PatternList list, List<BytesRef> values) {
    return onList(list, values, ListSearch::matching);
  }

  /** The spellings of all spans that are not dropped. For characters only. */
  public Set<String> spellings(
      Sought sought, List<BytesRef> values, @Nullable List<Stretch> stretches) {
    if (!(sought instanceof CompiledPattern pattern)) {
      return onList((PatternList) sought, values, ListSearch::spellings);
    }
    List<Stretch> wanted =
        stretches != null
            ? stretches
            : IntStream.range(0, values.size())
                .mapToObj(index -> new Stretch(index, 0, values.get(index).length))
                .toList();
    return on(pattern, values, 0, work -> around(pattern, values, wanted, work).spellings());
  }

  /** Up to {@code limit} spans that do not overlap, best first. */
  public List<Occurrence> find(
      CompiledPattern pattern, List<BytesRef> values, int limit, boolean align) {
    return on(
        pattern,
        values,
        0,
        work ->
            collect(pattern, values, limit, align ? Wanted.ALIGNMENT : Wanted.TEXT, work).toList());
  }

  /** What stays between documents, roughly. */
  public long keptBytes() {
    return keptBytes + tableBytes;
  }

  @Override
  public void close() {
    if (folded.budget.isCharged()) {
      folded.budget.release();
      folded = new FoldedValues(host.guard());
    }
  }

  float similarityOf(
      CompiledPattern pattern,
      List<BytesRef> values,
      @Nullable List<Stretch> stretches,
      double minimum) {
    return on(
        pattern,
        values,
        minimum,
        work -> {
          float score =
              stretches != null
                  ? around(pattern, values, stretches, work).score()
                  : pattern.dropsSpans() || pattern.joins()
                      ? collect(pattern, values, 1, Wanted.SCORE, work).score()
                      : bestSimilarity(pattern, values, work.search);
          steps.addAll(work.search.steps());
          return score;
        });
  }

  private <T> T onList(PatternList list, List<BytesRef> values, Function<ListSearch, T> task) {
    folded.moveTo(values);
    Budget budget = new Budget(host.guard());
    try {
      ListSearch search = new ListSearch(list, values, this, budget);
      if (search.scan(folded, host.guard(), this::madeTable)) {
        steps.add(Step.SCANNED);
      }
      return task.apply(search);
    } finally {
      budget.release();
    }
  }

  private void madeTable(long bytes) {
    tableBytes += bytes;
    host.tally().compiledList();
  }

  private BestOccurrences collect(
      CompiledPattern pattern, List<BytesRef> values, int limit, Wanted wanted, Workspace work) {
    BestOccurrences best = new BestOccurrences(pattern, work.search, work.budget, limit, wanted);
    for (int index = 0; index < values.size() && limit > 0; index++) {
      best.addFrom(folded.get(pattern.unit(), index), index);
    }
    return best;
  }

  private StretchSearch around(
      CompiledPattern pattern, List<BytesRef> values, List<Stretch> stretches, Workspace work) {
    return new StretchSearch(pattern, values, stretches, work.search, folded.excerpt, work.budget);
  }

  private float bestSimilarity(CompiledPattern pattern, List<BytesRef> values, SpanSearch search) {
    Found best = null;
    for (int index = 0; index < values.size(); index++) {
      SymbolText text = folded.get(pattern.unit(), index);
      Found better =
          search.best(
              text.symbols(), 0, text.symbols().length(), pattern.edgesOf(text), best, null);
      best = better == null ? best : better;
    }
    return best == null ? 0 : best.similarity();
  }

  /** Does some work on one document. The workspace stays only if that succeeds, and it is small. */
  private <T> T on(
      CompiledPattern pattern, List<BytesRef> values, double minimum, Function<Workspace, T> task) {
    folded.moveTo(values);
    Workspace work = kept.get(pattern.metric());
    Budget budget = work == null ? new Budget(host.guard()) : work.budget;
    boolean stays = false;
    try {
      if (work == null) {
        host.guard().checkpoint();
        work = new Workspace(pattern.metric().newSearch(Kernels.best(), budget), budget);
        if (keptBytes < MOST_KEPT_BYTES) {
          kept.put(pattern.metric(), work);
          keptBytes += bytesFor(pattern);
        }
      }
      work.search.setMinimum(minimum);
      work.search.steps().clear();
      T result = task.apply(work);
      stays = !budget.isCharged();
      return result;
    } finally {
      if (!stays) {
        budget.release();
        keptBytes -= kept.remove(pattern.metric()) == null ? 0 : bytesFor(pattern);
      }
    }
  }

  private static long bytesFor(CompiledPattern pattern) {
    return BYTES_PER_SEARCH + pattern.metric().searchBytes();
  }
}
