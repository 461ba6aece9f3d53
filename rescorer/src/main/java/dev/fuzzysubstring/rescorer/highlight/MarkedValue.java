package dev.fuzzysubstring.rescorer.highlight;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.markup.Markup;
import dev.fuzzysubstring.rescorer.text.offsets.OffsetMap;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.util.BytesRef;

/**
 * A value to highlight. Under {@code markup}, its <i>shown</i> text is what is left without that.
 *
 * @param tags the end of each tag in it, by its start. Marks and cuts keep out of these.
 * @param origins where each unit of the shown text came from. Marks and cuts keep each whole.
 */
record MarkedValue(
    String text, NavigableMap<Integer, Integer> tags, OffsetMap origins, int shownLength) {
  private static final int BYTES_PER_TAG = 80;

  static MarkedValue of(BytesRef utf8, boolean markup, Budget budget) {
    NavigableMap<Integer, Integer> tags = new TreeMap<>();
    OffsetMap origins = new OffsetMap(budget);
    BytesRef shown =
        !markup
            ? utf8
            : Markup.strip(
                utf8,
                origins,
                (start, end) -> {
                  budget.hold(BYTES_PER_TAG);
                  tags.put(start, end);
                },
                budget);
    return new MarkedValue(Utf8.decode(utf8), tags, origins, Utf8.units(shown, 0, shown.length));
  }

  /** How much is shown before an offset. */
  int shownBefore(int offset) {
    return origins.itemsBefore(offset, shownLength);
  }

  /**
   * The best cut within so many shown characters of an offset: after it, or if negative, before it.
   *
   * @param limit an offset on that side, past which it may not be
   */
  int cutNear(int inner, int distance, int limit) {
    long reached = (long) shownBefore(inner) + distance;
    int outer;
    if (distance == 0) {
      return inner;
    } else if (distance < 0) {
      outer = Math.max(limit, reached <= 0 ? 0 : origins.start((int) reached));
    } else {
      outer =
          Math.min(limit, reached >= shownLength ? text.length() : origins.end((int) reached - 1));
    }
    // The edge of a tag is as good a place as a space.
    boolean atTag = tags.containsKey(outer) || (outer > 0 && around(outer - 1).end() == outer);
    int cut = atTag ? outer : Cuts.between(text, inner, outer);
    Range whole = around(cut);
    return inner < cut ? Math.max(inner, whole.start()) : Math.min(inner, whole.end());
  }

  /** Widened to whole entities and tags. */
  Range whole(Range range) {
    return new Range(around(range.start()).start(), around(range.end()).end());
  }

  /** The parts of a {@link #whole} range that lie between tags. */
  List<Range> outsideTags(Range range) {
    List<Range> parts = new ArrayList<>();
    int start = range.start();
    for (Map.Entry<Integer, Integer> tag : tags.subMap(range.start(), range.end()).entrySet()) {
      parts.add(new Range(start, tag.getKey()));
      start = tag.getValue();
    }
    parts.add(new Range(start, range.end()));
    return parts.stream().filter(part -> part.start() < part.end()).toList();
  }

  /** The tag or entity that an offset is inside, or else nothing at that offset. */
  private Range around(int offset) {
    Map.Entry<Integer, Integer> tag = tags.lowerEntry(offset);
    if (tag != null && tag.getValue() > offset) {
      return new Range(tag.getKey(), tag.getValue());
    }
    int last = shownBefore(offset) - 1;
    return last >= 0 && origins.end(last) > offset
        ? new Range(origins.start(last), origins.end(last))
        : new Range(offset, offset);
  }
}
