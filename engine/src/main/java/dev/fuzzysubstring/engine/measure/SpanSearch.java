package dev.fuzzysubstring.engine.measure;

import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The exact best-span search for one query, with buffers for one thread. */
public interface SpanSearch {

  /**
   * The best span of {@code text[from, to)}, or null. Allocates nothing for a text that is pruned.
   *
   * @param rival a span from an earlier text: only a strictly better one is returned
   * @param ceiling a span that none here is better than: the first as good ends the search
   */
  default @Nullable Found best(
      Symbols text, int from, int to, @Nullable Found rival, @Nullable Found ceiling) {
    return best(text, from, to, Edges.ANY, rival, ceiling);
  }

  /** The same, of the spans that start and end where they may. */
  @Nullable Found best(
      Symbols text, int from, int to, Edges edges, @Nullable Found rival, @Nullable Found ceiling);

  /** Positive if the first span is the better, by the rules that come before their places. */
  default int compare(Found first, Found second) {
    return Integer.compare(first.score(), second.score());
  }

  /** Allows the search to miss spans below this similarity, until it is given another. */
  void setMinimum(double similarity);

  /** The steps reached since the caller last cleared this set. */
  Set<Step> steps();
}
