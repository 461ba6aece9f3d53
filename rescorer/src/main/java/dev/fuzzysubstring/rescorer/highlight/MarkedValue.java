package dev.fuzzysubstring.rescorer.highlight;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.Occurrence.Range;
import dev.fuzzysubstring.rescorer.text.markup.Markup;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.util.BytesRef;

/**
 * A value to highlight.
 *
 * @param tags the end of each tag in it, by its start. Marks and cuts keep out of these.
 */
record MarkedValue(String text, NavigableMap<Integer, Integer> tags) {
  private static final int BYTES_PER_TAG = 80;

  static MarkedValue plain(String text) {
    return new MarkedValue(text, Collections.emptyNavigableMap());
  }

  static MarkedValue withMarkup(BytesRef utf8, Budget budget) {
    NavigableMap<Integer, Integer> tags = new TreeMap<>();
    Markup.findTags(
        utf8,
        (start, end) -> {
          budget.hold(BYTES_PER_TAG);
          tags.put(start, end);
        },
        budget);
    return new MarkedValue(Utf8.decode(utf8), tags);
  }

  /** As {@link Cuts#between}, and if that is inside a tag, at its inner end. */
  int cutBetween(int inner, int outer) {
    int cut = Cuts.between(text, inner, outer);
    Map.Entry<Integer, Integer> tag = tags.lowerEntry(cut);
    if (tag == null || tag.getValue() <= cut) {
      return cut;
    }
    return inner < cut ? Math.max(inner, tag.getKey()) : Math.min(inner, tag.getValue());
  }

  /** The parts of a range that lie between tags. */
  List<Range> outsideTags(Range range) {
    List<Range> parts = new ArrayList<>();
    // Another query may mark a word within a tag.
    Map.Entry<Integer, Integer> open = tags.lowerEntry(range.start());
    int start = open == null ? range.start() : Math.max(range.start(), open.getValue());
    for (Map.Entry<Integer, Integer> tag : tags.subMap(range.start(), range.end()).entrySet()) {
      parts.add(new Range(start, tag.getKey()));
      start = tag.getValue();
    }
    parts.add(new Range(start, range.end()));
    return parts.stream().filter(part -> part.start() < part.end()).toList();
  }
}
