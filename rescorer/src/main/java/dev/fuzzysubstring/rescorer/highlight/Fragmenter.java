package dev.fuzzysubstring.rescorer.highlight;

import dev.fuzzysubstring.engine.Guard;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.matching.Occurrence.Range;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;

/**
 * Turns spans into marked fragments.
 *
 * @param context characters around a span, half on each side
 * @param maxFragments 0 for whole values
 * @param encoder applied to all of the text, and not to the tags
 */
public record Fragmenter(
    Mark mark,
    String preTag,
    String postTag,
    UnaryOperator<String> encoder,
    int context,
    int maxFragments,
    boolean bestFirst) {
  /** What a character of a fragment takes on the heap, and again in the response. */
  public static final int BYTES_PER_CHAR = 5;

  /** The values as strings, and the fragments built from them. */
  private static final int BYTES_PER_TEXT_BYTE = 4;

  /** A span, and the text that goes with it. */
  private record Placed(Occurrence occurrence, Range extent) {}

  private record Fragment(int valueIndex, int start, int end, List<Placed> spans) {
    double similarity() {
      return spans.stream().mapToDouble(span -> span.occurrence.similarity()).max().orElse(0);
    }
  }

  /**
   * The spans may come in any order, and may overlap. Without any, it gives so many characters of
   * the opening.
   *
   * @param markup whether to keep marks and cuts out of the values' tags
   */
  public List<String> highlight(
      List<BytesRef> values, List<Occurrence> spans, boolean markup, int noMatchSize, Guard guard) {
    Budget budget = new Budget(guard);
    try {
      budget.hold(BYTES_PER_TEXT_BYTE * values.stream().mapToLong(value -> value.length).sum());
      List<MarkedValue> strings =
          values.stream()
              .map(
                  value ->
                      markup
                          ? MarkedValue.withMarkup(value, budget)
                          : MarkedValue.plain(Utf8.decode(value)))
              .toList();
      // A mark is closed and opened again around each tag.
      long marks =
          strings.stream().mapToLong(value -> value.tags().size()).sum()
              + spans.stream().mapToLong(span -> 1L + span.aligned().size()).sum();
      budget.hold(BYTES_PER_CHAR * marks * (preTag.length() + postTag.length()));
      return spans.isEmpty() ? opening(strings, noMatchSize) : fragments(strings, spans);
    } finally {
      budget.release();
    }
  }

  List<String> fragments(List<MarkedValue> values, List<Occurrence> occurrences) {
    Map<Integer, List<Placed>> byValue =
        occurrences.stream()
            .map(span -> new Placed(span, mark.extent(values.get(span.valueIndex()).text(), span)))
            .sorted(Comparator.comparingInt(span -> span.extent.start()))
            .collect(
                Collectors.groupingBy(
                    span -> span.occurrence.valueIndex(), TreeMap::new, Collectors.toList()));
    List<Fragment> fragments = new ArrayList<>();
    byValue.forEach((index, spans) -> cut(values.get(index), index, spans, fragments));

    Stream<Fragment> best =
        fragments.stream()
            .sorted(Comparator.comparingDouble(Fragment::similarity).reversed())
            .limit(maxFragments == 0 ? fragments.size() : maxFragments);
    if (!bestFirst) {
      best =
          best.sorted(
              Comparator.comparingInt(Fragment::valueIndex).thenComparingInt(Fragment::start));
    }
    return best.map(fragment -> render(values.get(fragment.valueIndex), fragment)).toList();
  }

  /** The start of the first value with any text, unmarked, for a hit without spans. */
  List<String> opening(List<MarkedValue> values, int size) {
    return values.stream()
        .filter(value -> !value.text().isBlank())
        .limit(1)
        .map(
            value ->
                value
                    .text()
                    .substring(0, value.cutBetween(0, Math.min(size, value.text().length()))))
        .filter(text -> !text.isEmpty())
        .map(encoder)
        .toList();
  }

  private void cut(MarkedValue value, int index, List<Placed> spans, List<Fragment> fragments) {
    if (maxFragments == 0) {
      fragments.add(new Fragment(index, 0, value.text().length(), spans));
      return;
    }
    int side = context / 2;
    int end = 0;
    for (int first = 0, next = 0; first < spans.size(); first = next) {
      int spansStart = spans.get(first).extent.start();
      int start = value.cutBetween(spansStart, Math.max(end, spansStart - side));
      // A span that starts within this fragment's context joins it, since it may not be cut.
      int spansEnd = spansStart;
      do {
        spansEnd = Math.max(spansEnd, spans.get(next++).extent.end());
      } while (next < spans.size() && spans.get(next).extent.start() - spansEnd < side);
      end = value.cutBetween(spansEnd, spansEnd + Math.min(side, value.text().length() - spansEnd));
      fragments.add(new Fragment(index, start, end, spans.subList(first, next)));
    }
  }

  private String render(MarkedValue marked, Fragment fragment) {
    String value = marked.text();
    List<Range> marks =
        fragment.spans.stream()
            .flatMap(
                span ->
                    mark == Mark.MATCHES
                        ? span.occurrence.aligned().stream()
                        : Stream.of(span.extent))
            .flatMap(range -> marked.outsideTags(range).stream())
            .sorted(Comparator.comparingInt(Range::start))
            .toList();
    StringBuilder text = new StringBuilder();
    int written = fragment.start;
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
    return text.append(encoder.apply(value.substring(written, fragment.end))).toString();
  }
}
