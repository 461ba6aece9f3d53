package dev.fuzzysubstring.rescorer.highlight;

import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.util.List;

/**
 * Something to mark in a value.
 *
 * @param extent what a fragment must not cut
 * @param parts what the tags go around
 * @param similarity 0 for what another query has marked
 */
public record Marked(int valueIndex, Range extent, List<Range> parts, float similarity) {
  public static Marked byAnotherQuery(int valueIndex, int start, int end) {
    return new Marked(valueIndex, new Range(start, end), List.of(new Range(start, end)), 0);
  }
}
