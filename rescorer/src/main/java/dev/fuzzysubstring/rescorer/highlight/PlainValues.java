package dev.fuzzysubstring.rescorer.highlight;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.matching.Occurrence;
import dev.fuzzysubstring.rescorer.text.Legible;
import dev.fuzzysubstring.rescorer.text.markup.Markup;
import dev.fuzzysubstring.rescorer.text.offsets.OffsetMap;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.lucene.util.BytesRef;

/** Values as a person reads them, and their spans with offsets in those texts. */
public record PlainValues(List<BytesRef> values, List<Occurrence> spans) {
  /** A value without its markup, as bytes and as a string, and the same without its layout. */
  private static final int BYTES_PER_TEXT_BYTE = 6;

  /** What the result takes stays held in the budget. */
  public static PlainValues of(List<BytesRef> values, List<Occurrence> spans, Budget budget) {
    Map<Integer, List<Occurrence>> byValue =
        spans.stream().collect(Collectors.groupingBy(Occurrence::valueIndex));
    PlainValues result = new PlainValues(new ArrayList<>(), new ArrayList<>());
    for (BytesRef value : values) {
      long held = budget.held();
      budget.hold(value.length);
      OffsetMap origins = new OffsetMap(budget);
      BytesRef stripped = Markup.strip(value, origins, (start, end) -> {}, budget);
      budget.hold((long) BYTES_PER_TEXT_BYTE * stripped.length);
      String plain = Utf8.decode(stripped);
      Legible legible = Legible.of(plain, budget);
      long kept = stripped.length;
      for (Occurrence span : byValue.getOrDefault(result.values.size(), List.of())) {
        // The offsets of a clause that does not ignore markup are those of the value.
        Occurrence.Plain own = span.plain();
        UnaryOperator<Range> move =
            range -> legible.rangeOf(own == null ? origins.itemsIn(range, plain.length()) : range);
        List<Range> pieces = moved(own == null ? span.pieces() : own.pieces(), move);
        if (!pieces.isEmpty()) {
          result.spans.add(
              span.at(pieces, moved(own == null ? span.aligned() : own.aligned(), move)));
          kept += span.bytes();
        }
      }
      result.values.add(Utf8.encode(legible.text()));
      budget.hold(held + kept - budget.held());
    }
    return result;
  }

  private static List<Range> moved(List<Range> ranges, UnaryOperator<Range> move) {
    return ranges.stream().map(move).filter(range -> range.start() < range.end()).toList();
  }
}
