package dev.fuzzysubstring.rescorer.internal.text;

import dev.fuzzysubstring.engine.internal.Budget;
import dev.fuzzysubstring.engine.internal.Symbols;
import dev.fuzzysubstring.rescorer.Ignore;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Symbols are code points, after {@link Ignore}. */
public final class CharUnit implements Unit {
  private final Set<Ignore> ignore;
  private final FoldingPass.Options options;

  public CharUnit(Set<Ignore> ignore) {
    this.ignore = Set.copyOf(ignore);
    this.options = FoldingPass.Options.of(ignore);
  }

  public Set<Ignore> ignore() {
    return ignore;
  }

  @Override
  public void read(BytesRef text, SymbolText out) {
    out.clear();
    new FoldingPass(options, text, out).run();
  }

  /** The symbols of a query. */
  public int[] readQuery(String query) {
    SymbolText text = new SymbolText(Budget.unlimited());
    read(new BytesRef(query), text);
    return text.symbols().toArray(trimmedStart(text.symbols()), trimmedEnd(text.symbols()));
  }

  /** Whether the text on each side of an offset folds alone as it does within the whole. */
  public boolean canCut(BytesRef text, int offset) {
    if (offset == 0 || offset == text.length) {
      return true;
    }
    int at = text.offset + offset;
    int entry =
        options.table().get(Utf8.codePoint(Utf8.read(text.bytes, at, text.offset + text.length)));
    return !Utf8.isContinuation(text.bytes[at])
        && (entry & (FoldingTable.MARK | FoldingTable.JAMO | FoldingTable.DROPPED)) == 0;
  }

  /** Where a query starts, once it is trimmed. */
  public int trimmedStart(Symbols query) {
    return options.joinsSpaces() && query.length() > 0 && query.get(0) == ' ' ? 1 : 0;
  }

  /** Where a query ends, once it is trimmed. */
  public int trimmedEnd(Symbols query) {
    int length = query.length();
    return options.joinsSpaces() && length > 1 && query.get(length - 1) == ' '
        ? length - 1
        : length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CharUnit that && ignore.equals(that.ignore);
  }

  @Override
  public int hashCode() {
    return ignore.hashCode();
  }
}
