package dev.fuzzysubstring.rescorer.text;

import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import org.apache.lucene.util.BytesRef;

/** The symbols of a query, trimmed if its unit does that, and where each came from. Immutable. */
public final class QueryText {
  private final SymbolText text = new SymbolText(Budget.unlimited());
  private final int utf8Bytes;
  private final int first;
  private final int[] symbols;

  public QueryText(Unit unit, String query) {
    BytesRef utf8 = Utf8.encode(query);
    utf8Bytes = utf8.length;
    unit.read(utf8, text);
    Symbols all = text.symbols();
    int length = all.length();
    first = unit.trims() && length > 0 && all.get(0) == ' ' ? 1 : 0;
    symbols =
        all.toArray(
            first, unit.trims() && length > 1 && all.get(length - 1) == ' ' ? length - 1 : length);
  }

  /** The bytes that this holds: the query, its symbols, and their offsets. */
  public long bytes() {
    return 700 + text.budget().held() + utf8Bytes + 4L * symbols.length;
  }

  /** The query's symbols. Not to be written to. */
  public int[] symbols() {
    return symbols;
  }

  public int startOffset(int symbol) {
    return text.startOffset(first + symbol);
  }

  public int endOffset(int symbol) {
    return text.endOffset(first + symbol);
  }

  /** The first symbol that starts at or after an offset, or one past the last. */
  public int firstSymbolFrom(int offset) {
    return Math.max(0, text.firstSymbolFrom(offset) - first);
  }
}
