package dev.fuzzysubstring.rescorer.internal.match;

import dev.fuzzysubstring.engine.internal.span.Found;
import dev.fuzzysubstring.rescorer.Match;
import java.util.List;

/**
 * A match, with what the highlighter and explanations need of it.
 *
 * @param found the same span, in symbols
 * @param aligned the offsets of the symbols that are paired with the query's, if asked for
 */
public record Occurrence(Match match, Found found, List<Range> aligned) {
  /** UTF-16 offsets, the end exclusive. */
  public record Range(int start, int end) {}
}
