package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.Occurrence.Range;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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
  /** Spans are seldom longer than this, or than twice the query. */
  private static final int USUAL_SPAN = 1024;

  /** Patterns whose searches no longer fit in this get a new one for each document. */
  private static final long MOST_KEPT_BYTES = 8 << 20;

  private static final int BYTES_PER_SEARCH = 32 << 10;

  private record Workspace(SpanSearch search, Budget budget) {}

  /** A span, with offsets within its excerpt. */
  private record Touch(int valueIndex, int excerptStart, Found found, Range offsets) {}

  private final Host host;
  private final IdentityHashMap<CompiledPattern, Workspace> kept = new IdentityHashMap<>();
  private long keptBytes;
  private FoldedValues folded;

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
              work ->
                  matcher
                      .bestTouch(pattern, values, stretches, work.search)
                      .map(best -> locate(best, values.get(best.valueIndex), work.budget)));
    }
  }

  /**
   * The similarity of the best span, or 0 if none matches.
   *
   * @param stretches as a {@link Filter} gives them. Those that one span could bridge count as one,
   *     with the text between. For characters only.
   * @param minimum a document below this may be given 0
   */
  public float similarity(
      CompiledPattern pattern,
      List<BytesRef> values,
      @Nullable List<Stretch> stretches,
      double minimum) {
    return on(
        pattern,
        values,
        minimum,
        work -> {
          Found best =
              stretches == null
                  ? bestAnywhere(pattern, values, work.search)
                  : bestTouch(pattern, values, stretches, work.search)
                      .map(Touch::found)
                      .orElse(null);
          host.tally().scored(work.search.steps());
          return best == null ? 0 : best.similarity();
        });
  }

  /** Up to {@code limit} spans that do not overlap, best first. */
  public List<Occurrence> find(
      CompiledPattern pattern, List<BytesRef> values, int limit, boolean align) {
    return on(
        pattern,
        values,
        0,
        work -> {
          BestOccurrences best =
              new BestOccurrences(pattern, work.search, work.budget, limit, align);
          for (int index = 0; index < values.size() && limit > 0; index++) {
            best.addFrom(folded.get(pattern.unit(), index), index);
          }
          return best.toList(values);
        });
  }

  /** What stays between documents, roughly. */
  public long keptBytes() {
    return keptBytes;
  }

  @Override
  public void close() {
    if (folded.budget.isCharged()) {
      folded.budget.release();
      folded = new FoldedValues(host.guard());
    }
  }

  private @Nullable Found bestAnywhere(
      CompiledPattern pattern, List<BytesRef> values, SpanSearch search) {
    Found best = null;
    for (int index = 0; index < values.size(); index++) {
      SymbolText text = folded.get(pattern.unit(), index);
      Found better =
          search.best(
              text.symbols(), 0, text.symbols().length(), pattern.edgesOf(text), best, null);
      best = better == null ? best : better;
    }
    return best;
  }

  /** A low threshold allows very long spans, so the usual ones are tried first, to raise it. */
  private Optional<Touch> bestTouch(
      CompiledPattern pattern, List<BytesRef> values, List<Stretch> stretches, SpanSearch search) {
    int needed = pattern.metric().longestSpan(0);
    int margin = Math.min(needed, Math.max(USUAL_SPAN, 2 * pattern.symbols().length));
    for (Touch best = null; ; margin = needed) {
      Excerpt excerpt = new Excerpt((CharUnit) pattern.unit(), values, margin, folded.excerpt);
      for (Stretch stretch : Stretch.joined(stretches, margin)) {
        excerpt.moveTo(stretch);
        Found found =
            excerpt.best(search, pattern.edgesOf(folded.excerpt), best == null ? null : best.found);
        if (found != null) {
          best =
              new Touch(
                  stretch.valueIndex(), excerpt.start(), found, Range.of(found, folded.excerpt));
        }
        folded.budget.spend(100);
      }
      if (margin < needed && best != null) {
        // A little lower, for the rounding of a similarity.
        float similarity = best.found.similarity();
        needed = similarity == 1 ? 0 : pattern.metric().longestSpan(similarity - 1e-6);
      }
      if (needed <= margin) {
        return Optional.ofNullable(best);
      }
    }
  }

  private static Occurrence locate(Touch best, BytesRef value, Budget budget) {
    budget.hold(2L * value.length);
    int shift = Utf8.units(value, 0, best.excerptStart);
    Range offsets = new Range(shift + best.offsets.start(), shift + best.offsets.end());
    return Occurrence.of(best.valueIndex, Utf8.decode(value), offsets, best.found, List.of());
  }

  /** Does some work on one document. The workspace stays only if that succeeds, and it is small. */
  private <T> T on(
      CompiledPattern pattern, List<BytesRef> values, double minimum, Function<Workspace, T> task) {
    folded.moveTo(values);
    Workspace work = kept.get(pattern);
    Budget budget = work == null ? new Budget(host.guard()) : work.budget;
    boolean stays = false;
    try {
      if (work == null) {
        host.guard().checkpoint();
        work = new Workspace(pattern.metric().newSearch(Kernels.best(), budget), budget);
        if (keptBytes < MOST_KEPT_BYTES) {
          kept.put(pattern, work);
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
        keptBytes -= kept.remove(pattern) == null ? 0 : bytesFor(pattern);
      }
    }
  }

  private static long bytesFor(CompiledPattern pattern) {
    return BYTES_PER_SEARCH + pattern.metric().searchBytes();
  }
}
