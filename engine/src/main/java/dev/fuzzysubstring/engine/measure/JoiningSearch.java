package dev.fuzzysubstring.engine.measure;

import dev.fuzzysubstring.engine.symbols.Clusters;
import dev.fuzzysubstring.engine.symbols.Symbols;
import java.util.List;

/** A search whose spans are joined from pieces, and so are all found at once. They may overlap. */
public interface JoiningSearch extends SpanSearch {
  /**
   * The spans of {@code text[from, to)}: the best first, and of equal ones that which ends first.
   */
  List<Found> all(Symbols text, int from, int to, Clusters clusters);
}
