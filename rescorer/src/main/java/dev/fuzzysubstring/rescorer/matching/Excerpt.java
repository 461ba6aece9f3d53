package dev.fuzzysubstring.rescorer.matching;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.measure.SpanSearch;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.rescorer.documents.Stretch;
import dev.fuzzysubstring.rescorer.text.SymbolText;
import dev.fuzzysubstring.rescorer.text.Unit;
import dev.fuzzysubstring.rescorer.text.offsets.Range;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.BitSet;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Folds stretches of a document's values, each with as much around it as a span can reach. */
final class Excerpt {
  private final Unit unit;
  private final FoldedValues folded;
  private final int margin;
  private final boolean foldsWhole;
  private SymbolText text;

  // What the text holds: a value, and bytes of it.
  private int valueIndex = -1;
  private int start;
  private int stop;

  // The UTF-16 units from the start up to a byte.
  private int counted;
  private int units;

  // The last stretch, in symbols of the text.
  private int first;
  private int end;

  /** With {@code foldsWhole}, symbols are counted from the start of their value. */
  Excerpt(Unit unit, FoldedValues folded, int margin, boolean foldsWhole) {
    this.foldsWhole = foldsWhole || unit.stripsMarkup();
    this.unit = unit;
    this.folded = folded;
    this.margin = margin;
    text = folded.excerpt;
  }

  /** Folds a stretch, with more than the margin's symbols on each side if there are. */
  void moveTo(Stretch wanted) {
    folded.budget.spend(100);
    if (wanted.inSymbols()) {
      valueIndex = wanted.valueIndex();
      text = folded.get(unit, valueIndex);
      first = wanted.from();
      end = Math.min(wanted.to(), text.symbols().length());
      return;
    }
    BytesRef value = folded.value(wanted.valueIndex());
    Stretch stretch =
        new Stretch(
            wanted.valueIndex(),
            Utf8.nextBoundary(value, wanted.from()),
            Utf8.nextBoundary(value, wanted.to()));
    long bytes = foldsWhole ? value.length : margin + 16L + margin / 4;
    for (; !locate(value, stretch); bytes *= 4) {
      valueIndex = stretch.valueIndex();
      start = (int) Math.max(0, stretch.from() - bytes);
      stop = (int) Math.min(value.length, stretch.to() + bytes);
      while (!unit.canCut(value, start)) {
        start--;
      }
      while (!unit.canCut(value, stop)) {
        stop++;
      }
      counted = start;
      units = 0;
      if (stop - start == value.length) {
        text = folded.get(unit, valueIndex);
      } else {
        text = folded.excerpt;
        unit.read(new BytesRef(value.bytes, value.offset + start, stop - start), text);
      }
    }
  }

  int valueIndex() {
    return valueIndex;
  }

  SymbolText text() {
    return text;
  }

  /** Whether the stretch and its margins take in all of the value. */
  boolean isWhole() {
    return from() == 0 && to() == text.symbols().length();
  }

  /** Where a span of the text is in its value. */
  Range offsetsOf(Found span) {
    int shift = Utf8.units(folded.value(valueIndex), 0, start);
    return new Range(
        shift + text.startOffset(span.start()), shift + text.endOffset(span.end() - 1));
  }

  /** The first symbol of the margin before the stretch. */
  int from() {
    return Math.max(0, first - margin);
  }

  /** The end of the margin after the stretch. */
  int to() {
    return end + Math.min(margin, text.symbols().length() - end);
  }

  /**
   * Whether each side of a span has so many symbols within the margins, or else the end of the
   * value.
   */
  boolean surrounds(Found span, long symbols) {
    return (from() == 0 || span.start() - from() >= symbols)
        && (to() == text.symbols().length() || to() - span.end() >= symbols);
  }

  boolean isTouchedBy(Found span) {
    return span.start() < end && span.end() > first;
  }

  /**
   * Whether each margin has so many symbols in a row that are not taken, or else ends the value.
   *
   * @param taken counted from {@link #from}
   */
  boolean hasGaps(BitSet taken, long width) {
    return (from() == 0 || hasGap(taken, 0, first - from(), width))
        && (to() == text.symbols().length() || hasGap(taken, end - from(), to() - from(), width));
  }

  private static boolean hasGap(BitSet taken, int from, int to, long width) {
    for (int at = taken.nextClearBit(from);
        at + width <= to;
        at = taken.nextClearBit(taken.nextSetBit(at))) {
      int next = taken.nextSetBit(at);
      if (next < 0 || next - at >= width) {
        return true;
      }
    }
    return false;
  }

  /** The best span that has a symbol of the stretch, if that is better than the rival. */
  @Nullable Found best(SpanSearch search, Edges edges, @Nullable Found rival) {
    Symbols symbols = text.symbols();
    int from = from();
    int to = to();
    Found found = first == end ? null : search.best(symbols, from, to, edges, rival, null);
    // Most often the best of all spans touches the stretch anyway. A shared passage need not.
    return found == null || found.part() != null || isTouchedBy(found)
        ? found
        : search.best(symbols, from, to, edges.and(Edges.overlapping(first, end)), rival, null);
  }

  /** Finds the stretch in the text, and says whether that has all that it needs. */
  private boolean locate(BytesRef value, Stretch stretch) {
    if (valueIndex != stretch.valueIndex() || stretch.from() < start || stretch.to() > stop) {
      return false;
    }
    int length = text.symbols().length();
    // Stretches ascend, so the count goes on from the last.
    units =
        counted > stretch.from()
            ? Utf8.units(value, start, stretch.from())
            : units + Utf8.units(value, counted, stretch.from());
    counted = stretch.from();
    first = text.firstSymbolFrom(units);
    end =
        stretch.to() == value.length
            ? length
            : text.firstSymbolFrom(units + Utf8.units(value, stretch.from(), stretch.to()));

    return (start == 0 || first > margin) && (stop == value.length || length - end > margin);
  }
}
