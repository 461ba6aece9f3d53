package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.metrics.Alignment;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.pattern.CompiledPattern;
import dev.fuzzysubstring.rescorer.pattern.Penalty;
import dev.fuzzysubstring.rescorer.text.Legible;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.markup.Reading;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Works out all that is reported of a span. Only the hits that are returned pay for this. */
final class Description {
  private Description() {}

  /** With {@code align}, also which of its symbols are paired with the query's. */
  static Occurrence of(
      CompiledPattern pattern,
      Excerpt excerpt,
      Found span,
      Penalty penalty,
      boolean align,
      Budget budget) {
    SymbolText text = excerpt.text();
    List<Range> pieces = span.pieces().stream().map(excerpt::offsetsOf).toList();
    List<int[]> paired =
        align
            ? span.pieces().stream().map(piece -> paired(pattern, text, piece, budget)).toList()
            : List.of();
    Reading reading = text.reading();
    return new Occurrence(
        excerpt.valueIndex(),
        text.original(span.start(), span.end()),
        span,
        penalty,
        pieces,
        runsOf(paired, symbol -> new Range(text.startOffset(symbol), text.endOffset(symbol))),
        details(pattern, span, penalty, pieces),
        reading == null ? null : plain(reading, text, span, paired, budget));
  }

  private static Occurrence.Plain plain(
      Reading reading, SymbolText text, Found span, List<int[]> paired, Budget budget) {
    Range whole = text.inPlainText(span.start(), span.end());
    List<Range> pieces =
        span.pieces().stream().map(piece -> text.inPlainText(piece.start(), piece.end())).toList();
    Legible legible = Legible.of(reading.text().substring(whole.start(), whole.end()), budget);
    legible.origins().release();
    return new Occurrence.Plain(
        legible.text(),
        reading.positionOf(pieces),
        pieces,
        runsOf(paired, symbol -> text.inPlainText(symbol, symbol + 1)));
  }

  private static Map<String, Object> details(
      CompiledPattern pattern, Found span, Penalty penalty, List<Range> pieces) {
    Map<String, Object> details = new LinkedHashMap<>(pattern.metric().details(span));
    if (pattern.commonWords() != null) {
      details.put("penalty", penalty.amount());
    }
    if (span.part() != null) {
      put(details, "query_", pattern.partOf(span));
    }
    if (pattern.joins()) {
      List<Map<String, Object>> described = new ArrayList<>();
      for (Found piece : span.pieces()) {
        Map<String, Object> offsets = new LinkedHashMap<>();
        put(offsets, "", pieces.get(described.size()));
        put(offsets, "query_", pattern.partOf(piece));
        described.add(offsets);
      }
      details.put("pieces", described);
    }
    return details;
  }

  private static void put(Map<String, Object> details, String prefix, Range offsets) {
    details.put((prefix + "start_offset").intern(), offsets.start());
    details.put((prefix + "end_offset").intern(), offsets.end());
  }

  /** The symbols of a piece that are paired with the query's, counted in its whole value. */
  private static int[] paired(
      CompiledPattern pattern, SymbolText text, Found piece, Budget budget) {
    budget.hold(2L * Integer.BYTES * piece.length());
    int[] symbols = text.symbols().toArray(piece.start(), piece.end());
    return IntStream.of(Alignment.partners(pattern.symbolsOf(piece), symbols, budget))
        .filter(partner -> partner >= 0)
        .map(partner -> piece.start() + partner)
        .toArray();
  }

  /** The offsets of each piece's symbols, joined where they follow or touch each other. */
  private static List<Range> runsOf(List<int[]> pieces, IntFunction<Range> offsetsOf) {
    List<Range> runs = new ArrayList<>();
    for (int[] symbols : pieces) {
      for (int k = 0; k < symbols.length; k++) {
        Range own = offsetsOf.apply(symbols[k]);
        boolean joins =
            k > 0
                && (symbols[k] == symbols[k - 1] + 1
                    || own.start() <= runs.get(runs.size() - 1).end());
        runs.add(joins ? new Range(runs.remove(runs.size() - 1).start(), own.end()) : own);
      }
    }
    return List.copyOf(runs);
  }
}
