package dev.fuzzysubstring.rescorer.internal.match;

import dev.fuzzysubstring.rescorer.internal.text.CharUnit;
import dev.fuzzysubstring.rescorer.internal.text.SymbolText;
import dev.fuzzysubstring.rescorer.internal.text.Utf8;
import org.apache.lucene.util.BytesRef;

/**
 * A stretch of a value with as much around it as a span can reach, folded without the rest.
 *
 * @param start where it starts in the value, in bytes
 * @param first the stretch's first symbol
 * @param end the symbol after its last
 */
record Excerpt(int start, int first, int end) {
  /**
   * Folds it into {@code text}, with more than {@code margin} symbols on each side if there are.
   */
  static Excerpt read(CharUnit unit, BytesRef value, Stretch stretch, int margin, SymbolText text) {
    for (long bytes = margin + 16L + margin / 4; ; bytes *= 4) {
      int start = (int) Math.max(0, stretch.from() - bytes);
      int stop = (int) Math.min(value.length, stretch.to() + bytes);
      while (!unit.canCut(value, start)) {
        start--;
      }
      while (!unit.canCut(value, stop)) {
        stop++;
      }
      unit.read(new BytesRef(value.bytes, value.offset + start, stop - start), text);
      int length = text.symbols().length();
      int first = text.firstSymbolFrom(Utf8.units(value, start, stretch.from()));
      int end =
          stretch.to() == value.length
              ? length
              : text.firstSymbolFrom(Utf8.units(value, start, stretch.to()));
      if ((start == 0 || first > margin) && (stop == value.length || length - end > margin)) {
        return new Excerpt(start, first, end);
      }
    }
  }
}
