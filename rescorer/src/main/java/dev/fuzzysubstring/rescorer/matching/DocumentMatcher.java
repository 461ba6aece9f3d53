package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.Occurrence.Range;
import dev.fuzzysubstring.rescorer.text.CharUnit;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Matches a pattern against the values of one document after another, for one thread.
 *
 * <p>Small buffers stay for the next document. Large ones are charged to the guard, and dropped and
 * released when their document is done, so a matcher never needs closing.
 */
public final class DocumentMatcher {

  private static final int BYTES_PER_VALUE = 48;

  /** Spans are seldom longer than this, or than twice the query. */
  private static final int USUAL_SPAN = 1024;

  private record Workspace(SymbolText text, SpanSearch search) {}

  /** A span, with offsets within its excerpt. */
  private record Touch(int valueIndex, int excerptStart, Found found, Range offsets) {}

  private final CompiledPattern pattern;
  private final int longestSpan;
  private final Tally tally;
  private final Budget budget;
  private @Nullable Workspace workspace;
  private double minimum;

  private long lastStart = System.nanoTime();

  public DocumentMatcher(CompiledPattern pattern, Host host) {
    this.pattern = pattern;
    this.longestSpan = pattern.metric().longestSpan(0);
    this.tally = host.tally();
    this.budget = new Budget(host.guard());
  }

  public DocumentMatcher(CompiledPattern pattern, Guard guard) {
    this(pattern, Host.uncounted(guard));
  }

  /** From now on, a document below this similarity may be given 0. */
  public void raiseMinimum(double similarity) {
    minimum = similarity;
  }

  /** The similarity of the best span in any of the values, or 0 if none matches. */
  public float similarity(List<BytesRef> values) {
    return on(
        values,
        work -> {
          Found best = null;
          for (BytesRef value : values) {
            pattern.unit().read(value, work.text);
            Symbols symbols = work.text.symbols();
            Found better =
                work.search.best(
                    symbols, 0, symbols.length(), pattern.edgesOf(work.text), best, null);
            best = better == null ? best : better;
            budget.spend(100);
          }
          return scored(work, best);
        });
  }

  /**
   * As {@link #similarity(List)}, of the spans that touch one of the stretches, which ascend. Those
   * that one span could bridge count as one, with the text between. For characters only.
   */
  public float similarity(List<BytesRef> values, List<Stretch> stretches) {
    return on(
        values,
        work -> scored(work, bestTouch(work, values, stretches).map(Touch::found).orElse(null)));
  }

  /** The span that has that similarity. */
  public Optional<Occurrence> find(List<BytesRef> values, List<Stretch> stretches) {
    return on(
        values,
        work ->
            bestTouch(work, values, stretches)
                .map(best -> locate(best, values.get(best.valueIndex))));
  }

  /** Up to {@code limit} spans that do not overlap, best first. */
  public List<Occurrence> find(List<BytesRef> values, int limit, boolean align) {
    return on(
        values,
        work -> {
          BestOccurrences best = new BestOccurrences(pattern, work.search, budget, limit, align);
          for (int index = 0; index < values.size() && limit > 0; index++) {
            pattern.unit().read(values.get(index), work.text);
            best.addFrom(work.text, index);
            budget.spend(100);
          }
          return best.toList(values);
        });
  }

  /** A low threshold allows very long spans, so the usual ones are tried first, to raise it. */
  private Optional<Touch> bestTouch(
      Workspace work, List<BytesRef> values, List<Stretch> stretches) {
    int usual = Math.min(longestSpan, Math.max(USUAL_SPAN, 2 * pattern.symbols().length));
    Touch best = bestTouch(work, values, stretches, usual, null);
    if (usual == longestSpan || (best != null && best.found.similarity() == 1)) {
      return Optional.ofNullable(best);
    }
    // A little lower, for the rounding of a similarity.
    int needed =
        best == null ? longestSpan : pattern.metric().longestSpan(best.found.similarity() - 1e-6);
    return Optional.ofNullable(
        needed <= usual ? best : bestTouch(work, values, stretches, needed, best));
  }

  private @Nullable Touch bestTouch(
      Workspace work,
      List<BytesRef> values,
      List<Stretch> stretches,
      int margin,
      @Nullable Touch rival) {
    Touch best = rival;
    Excerpt excerpt = new Excerpt((CharUnit) pattern.unit(), values, margin, work.text);
    for (Stretch stretch : Stretch.joined(stretches, margin)) {
      excerpt.moveTo(stretch);
      Found found =
          excerpt.best(work.search, pattern.edgesOf(work.text), best == null ? null : best.found);
      if (found != null) {
        best = new Touch(stretch.valueIndex(), excerpt.start(), found, Range.of(found, work.text));
      }
      budget.spend(100);
    }
    return best;
  }

  private Occurrence locate(Touch best, BytesRef value) {
    budget.hold(2L * value.length);
    int shift = Utf8.units(value, 0, best.excerptStart);
    Range offsets = new Range(shift + best.offsets.start(), shift + best.offsets.end());
    return Occurrence.of(best.valueIndex, Utf8.decode(value), offsets, best.found, List.of());
  }

  private float scored(Workspace work, @Nullable Found best) {
    tally.scored(work.search.steps());
    return best == null ? 0 : best.similarity();
  }

  /** Does some work on one document. The workspace stays only if that succeeds, and it is small. */
  private <T> T on(List<BytesRef> values, Function<Workspace, T> task) {
    Workspace work = workspace;
    workspace = null;
    try {
      // Reading the document was work too, and only the clock knows how much.
      long now = System.nanoTime();
      budget.spend(now - lastStart);
      lastStart = now;
      long valueBytes = 0;
      for (BytesRef value : values) {
        valueBytes += value.length + BYTES_PER_VALUE;
      }
      budget.hold(valueBytes);
      if (work == null) {
        work =
            new Workspace(
                new SymbolText(budget), pattern.metric().newSearch(Kernels.best(), budget));
      }
      work.search.raiseMinimum(minimum);
      work.search.steps().clear();
      T result = task.apply(work);
      budget.hold(-valueBytes);
      workspace = budget.isCharged() ? null : work;
      return result;
    } finally {
      if (workspace == null) {
        budget.release();
      }
    }
  }
}
