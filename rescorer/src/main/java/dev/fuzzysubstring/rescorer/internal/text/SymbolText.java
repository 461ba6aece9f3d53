package dev.fuzzysubstring.rescorer.internal.text;

import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.Symbols;

/**
 * The symbols of one value, and where in it each came from, in UTF-16 units.
 *
 * <p>Nearly every symbol is one unit long and starts where the one before ends. Only the exceptions
 * are stored, so plain text pays nothing for its offsets.
 */
public final class SymbolText {
  private static final int SYMBOL = 0;
  private static final int START = 1;
  private static final int END = 2;
  private static final int ENTRY = 3;

  private final Budget budget;
  private final Symbols symbols;

  /** Starts with a made-up symbol -1 that ends at offset 0. */
  private int[] exceptions = {-1, 0, 0};

  private int last;

  public SymbolText(Budget budget) {
    this.budget = budget;
    this.symbols = new Symbols(budget);
  }

  public Symbols symbols() {
    return symbols;
  }

  Budget budget() {
    return budget;
  }

  void clear() {
    symbols.setLength(0);
    last = 0;
  }

  /** Neither starts nor ends may decrease from one symbol to the next. */
  void add(int symbol, int start, int end) {
    place(symbols.length(), start, end);
    symbols.add(symbol);
  }

  /** Gives the offsets of a symbol, at or after the last that was placed. */
  void place(int symbol, int start, int end) {
    if (exceptions[last + SYMBOL] != symbol) {
      if (start == startAfter(last, symbol) && end == start + 1) {
        return;
      }
      exceptions = budget.extend(exceptions, last + 2 * ENTRY);
      last += ENTRY;
    }
    exceptions[last + SYMBOL] = symbol;
    exceptions[last + START] = start;
    exceptions[last + END] = end;
  }

  void extendLastTo(int end) {
    int symbol = symbols.length() - 1;
    place(symbol, start(last, symbol), end);
  }

  public int startOffset(int symbol) {
    return start(entryFor(symbol), symbol);
  }

  public int endOffset(int symbol) {
    int entry = entryFor(symbol);
    return exceptions[entry + SYMBOL] == symbol
        ? exceptions[entry + END]
        : startAfter(entry, symbol) + 1;
  }

  /** The first symbol that starts at or after an offset, or the number of symbols. */
  public int firstSymbolFrom(int offset) {
    int low = 0;
    int high = symbols.length();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (startOffset(middle) < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int start(int entry, int symbol) {
    return exceptions[entry + SYMBOL] == symbol
        ? exceptions[entry + START]
        : startAfter(entry, symbol);
  }

  private int startAfter(int entry, int symbol) {
    return exceptions[entry + END] + symbol - exceptions[entry + SYMBOL] - 1;
  }

  /** The last exception at or before the symbol. */
  private int entryFor(int symbol) {
    int low = 0;
    int high = last / ENTRY;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (exceptions[middle * ENTRY + SYMBOL] <= symbol) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low * ENTRY;
  }
}
