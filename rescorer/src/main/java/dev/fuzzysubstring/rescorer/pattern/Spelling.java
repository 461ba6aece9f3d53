package dev.fuzzysubstring.rescorer.pattern;

import dev.fuzzysubstring.engine.measure.Found;
import dev.fuzzysubstring.engine.symbols.WordChars;
import dev.fuzzysubstring.rescorer.text.SymbolText;

/**
 * A span's spelling is its folded text, less whatever at either end is no letter, digit or mark.
 */
public final class Spelling {
  private Spelling() {}

  public static String of(SymbolText text, Found span) {
    return of(text.symbols().toArray(span.start(), span.end()));
  }

  static String of(int[] symbols) {
    int from = 0;
    int to = symbols.length;
    while (from < to && !WordChars.isSpelt(symbols[from])) {
      from++;
    }
    while (from < to && !WordChars.isSpelt(symbols[to - 1])) {
      to--;
    }
    return new String(symbols, from, to - from);
  }
}
