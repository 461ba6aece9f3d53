package dev.fuzzysubstring.engine.measure;

import dev.fuzzysubstring.engine.symbols.Clusters;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The exact best-span search for one query, with buffers for one thread. */
public abstract class SpanSearch {
  protected final Set<Step> steps = EnumSet.noneOf(Step.class);

  /** The search may miss spans below this similarity. */
  protected double minimum;

  /**
   * The best span of {@code text[from, to)}, or null. Allocates nothing for a text that is pruned.
   *
   * @param rival a span from an earlier text: only a strictly better one is returned
   * @param ceiling a span that none here is better than: the first as good ends the search
   */
  public final @Nullable Found best(
      Symbols text, int from, int to, @Nullable Found rival, @Nullable Found ceiling) {
    return best(text, from, to, Edges.ANY, rival, ceiling);
  }

  /** The best of those spans of {@code text[from, to)} that start and end where they may. */
  public abstract @Nullable Found best(
      Symbols text, int from, int to, Edges edges, @Nullable Found rival, @Nullable Found ceiling);

  /** Positive if the first span is the better, by the rules that come before their places. */
  public int compare(Found first, Found second) {
    return Integer.compare(first.score(), second.score());
  }

  /**
   * The spans of {@code text[from, to)} that are joined from pieces, which are all found at once
   * and may overlap: the best first, and of equal ones that which ends first. Null unless this
   * search joins pieces.
   */
  public @Nullable List<Found> joined(Symbols text, int from, int to, Clusters clusters) {
    return null;
  }

  public final void setMinimum(double similarity) {
    minimum = similarity;
  }

  /** The steps reached since the caller last cleared this set. */
  public final Set<Step> steps() {
    return steps;
  }
}
