package dev.fuzzysubstring.rescorer.highlight;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Turns spans into marked fragments.
 *
 * @param size in characters
 * @param sizeHasMarks whether that is of a whole fragment, as with the built-in highlighters; or
 *     else of the context of a span, half on each side
 * @param boundaries where to cut, in place of by size. With them, this is for one thread.
 * @param maxFragments 0 for whole values
 * @param encoder applied to all of the text, and not to the tags
 */
public record Fragmenter(
    Mark mark,
    String preTag,
    String postTag,
    UnaryOperator<String> encoder,
    int size,
    boolean sizeHasMarks,
    @Nullable BreakIterator boundaries,
    int maxFragments,
    boolean bestFirst) {
  /** What a character of a fragment takes on the heap, and again in the response. */
  public static final int BYTES_PER_CHAR = 5;

  /** The values as strings, and the fragments built from them. */
  private static final int BYTES_PER_TEXT_BYTE = 4;

  /**
   * A fragment, with what ranks it: its best span, and then how many different things it has
   * marked.
   */
  private record Fragment(
      int valueIndex, Range extent, List<Marked> marks, double similarity, long variety) {}

  /**
   * The spans may come in any order, and may overlap. Without any, it gives so many characters of
   * the opening.
   *
   * @param markup whether to keep marks and cuts out of the values' tags
   */
  public List<String> highlight(
      List<BytesRef> values,
      List<Occurrence> spans,
      List<Marked> others,
      boolean markup,
      int noMatchSize,
      Guard guard) {
    try (Budget budget = new Budget(guard)) {
      budget.hold(BYTES_PER_TEXT_BYTE * values.stream().mapToLong(value -> value.length).sum());
      List<MarkedValue> strings =
          values.stream().map(value -> MarkedValue.of(value, markup, budget)).toList();
      // A mark is closed and opened again around each tag.
      long marks =
          strings.stream().mapToLong(value -> value.tags().size()).sum()
              + others.size()
              + spans.stream()
                  .mapToLong(span -> (long) span.pieces().size() + span.aligned().size())
                  .sum();
      budget.hold(BYTES_PER_CHAR * marks * (preTag.length() + postTag.length()));
      return spans.isEmpty() ? opening(strings, noMatchSize) : fragments(strings, spans, others);
    }
  }

  private List<String> fragments(
      List<MarkedValue> values, List<Occurrence> spans, List<Marked> others) {
    Map<Integer, List<Marked>> byValue =
        Stream.concat(
                spans.stream().map(span -> mark.of(values.get(span.valueIndex()), span)),
                others.stream().flatMap(other -> shownParts(values.get(other.valueIndex()), other)))
            .sorted(Comparator.comparingInt(marked -> marked.extent().start()))
            .collect(Collectors.groupingBy(Marked::valueIndex, TreeMap::new, Collectors.toList()));
    List<Fragment> fragments = new ArrayList<>();
    byValue.forEach((index, marks) -> cut(values.get(index), marks, fragments));
    Stream<Fragment> best =
        fragments.stream()
            .sorted(
                Comparator.comparingDouble(Fragment::similarity)
                    .thenComparingLong(Fragment::variety)
                    .reversed())
            .limit(maxFragments == 0 ? fragments.size() : maxFragments);
    if (!bestFirst) {
      best =
          best.sorted(
              Comparator.comparingInt(Fragment::valueIndex)
                  .thenComparingInt(fragment -> fragment.extent.start()));
    }
    return best.map(fragment -> render(values.get(fragment.valueIndex), fragment)).toList();
  }

  /** The start of the first value with any text, unmarked, for a hit without spans. */
  private List<String> opening(List<MarkedValue> values, int length) {
    return values.stream()
        .filter(value -> !value.text().isBlank())
        .limit(1)
        .map(value -> value.text().substring(0, value.cutNear(0, length, value.text().length())))
        .filter(text -> !text.isEmpty())
        .map(encoder)
        .toList();
  }

  private void cut(MarkedValue value, List<Marked> marks, List<Fragment> fragments) {
    int length = value.text().length();
    if (maxFragments > 0 && boundaries != null) {
      cutAt(boundaries, value, marks, fragments);
      return;
    } else if (maxFragments == 0 || (sizeHasMarks && value.shownLength() <= size)) {
      fragments.add(fragment(value, new Range(0, length), marks));
      return;
    }
    int end = 0;
    for (int first = 0, next = 0; first < marks.size(); first = next) {
      int marksStart = marks.get(first).extent().start();
      int marksEnd = marksStart;
      do {
        marksEnd = Math.max(marksEnd, marks.get(next++).extent().end());
      } while (next < marks.size() && joins(value, marks.get(next).extent(), marksStart, marksEnd));
      int side =
          Math.max(
                  0,
                  sizeHasMarks
                      ? size - (value.shownBefore(marksEnd) - value.shownBefore(marksStart))
                      : size)
              / 2;
      int limit = next < marks.size() ? marks.get(next).extent().start() : length;
      int start = value.cutNear(marksStart, -side, end);
      end = value.cutNear(marksEnd, side, limit);
      fragments.add(fragment(value, new Range(start, end), marks.subList(first, next)));
    }
  }

  /** A fragment takes in the marks that start within it, and all that they cover. */
  private static void cutAt(
      BreakIterator breaks, MarkedValue value, List<Marked> marks, List<Fragment> fragments) {
    String text = value.text();
    breaks.setText(text);
    for (int first = 0, next = 0, end = 0; first < marks.size(); first = next) {
      Range opening = marks.get(first).extent();
      int start = Math.max(end, breaks.preceding(Math.min(opening.start() + 1, text.length())));
      int marksEnd = opening.end();
      end = Math.max(marksEnd, breaks.following(Math.max(0, marksEnd - 1)));
      for (next++; next < marks.size() && marks.get(next).extent().start() < end; next++) {
        marksEnd = Math.max(marksEnd, marks.get(next).extent().end());
        end = Math.max(end, breaks.following(Math.max(0, marksEnd - 1)));
      }
      while (start < opening.start() && text.charAt(start) <= ' ') {
        start++;
      }
      while (end > marksEnd && text.charAt(end - 1) <= ' ') {
        end--;
      }
      fragments.add(
          fragment(value, value.whole(new Range(start, end)), marks.subList(first, next)));
    }
  }

  /** Whether a mark goes in the fragment of those before it. One that overlaps them must. */
  private boolean joins(MarkedValue value, Range mark, int marksStart, int marksEnd) {
    return mark.start() < marksEnd
        || (sizeHasMarks
            ? value.shownBefore(mark.end()) - value.shownBefore(marksStart) <= size
            : value.shownBefore(mark.start()) - value.shownBefore(marksEnd) < size / 2);
  }

  /** Another query may mark a word within a tag or an entity. */
  private static Stream<Marked> shownParts(MarkedValue value, Marked other) {
    return value.outsideTags(value.whole(other.extent())).stream()
        .map(part -> Marked.byAnotherQuery(other.valueIndex(), part.start(), part.end()));
  }

  private static Fragment fragment(MarkedValue value, Range extent, List<Marked> marks) {
    return new Fragment(
        marks.get(0).valueIndex(),
        extent,
        marks,
        marks.stream().mapToDouble(Marked::similarity).max().orElse(0),
        marks.stream()
            .filter(marked -> marked.similarity() == 0)
            .map(
                marked ->
                    value
                        .text()
                        .substring(marked.extent().start(), marked.extent().end())
                        .toLowerCase(Locale.ROOT))
            .distinct()
            .count());
  }

  private String render(MarkedValue marked, Fragment fragment) {
    String value = marked.text();
    List<Range> marks =
        fragment.marks.stream()
            .flatMap(next -> next.parts().stream())
            .flatMap(range -> marked.outsideTags(range).stream())
            .sorted(Comparator.comparingInt(Range::start))
            .toList();
    StringBuilder text = new StringBuilder();
    int written = fragment.extent.start();
    for (int next = 0; next < marks.size(); ) {
      int start = marks.get(next).start();
      int end = start;
      do {
        end = Math.max(end, marks.get(next++).end());
      } while (next < marks.size() && marks.get(next).start() < end);
      text.append(encoder.apply(value.substring(written, start)));
      text.append(preTag).append(encoder.apply(value.substring(start, end))).append(postTag);
      written = end;
    }
    return text.append(encoder.apply(value.substring(written, fragment.extent.end()))).toString();
  }
}
