package dev.fuzzysubstring.rescorer.text;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Symbols are code points, after {@link Ignore}. */
public final class CharUnit implements Unit {
  private final Set<Ignore> ignore;
  private final FoldingPass.Options options;

  private final boolean stripsMarkup;

  public CharUnit(Set<Ignore> ignore) {
    this(ignore, FoldingRules.VERSION);
  }

  /** Folds by the rules of an earlier version. The version does not count in equality. */
  public CharUnit(Set<Ignore> ignore, int version) {
    this.stripsMarkup = ignore.contains(Ignore.MARKUP);
    this.ignore = Set.copyOf(ignore);
    this.options = FoldingPass.Options.of(ignore, version);
  }

  public Set<Ignore> ignore() {
    return ignore;
  }

  @Override
  public boolean stripsMarkup() {
    return stripsMarkup;
  }

  @Override
  public void read(BytesRef text, SymbolText out) {
    out.clear(text);

    new FoldingPass(
            options,
            stripsMarkup ? out.strip(options.table().rules().readsMarkupFormats()) : text,
            out)
        .run();
  }

  /** This unit, but with punctuation and spaces left in. */
  public CharUnit keepingGaps() {
    return options.unwanted() == 0
        ? this
        : new CharUnit(
            ignore.stream()
                .map(option -> option == Ignore.SPACES ? Ignore.EXTRA_SPACES : option)
                .filter(option -> option != Ignore.PUNCTUATION)
                .collect(Collectors.toSet()));
  }

  /** The symbols of a text, untrimmed. */
  public int[] fold(String text) {
    SymbolText folded = new SymbolText(Budget.unlimited());
    read(new BytesRef(text), folded);
    return folded.symbols().toArray(0, folded.symbols().length());
  }

  @Override
  public boolean trims() {
    return options.joinsSpaces();
  }

  /** The text must have no markup. */
  @Override
  public boolean canCut(BytesRef text, int offset) {
    return offset == 0
        || offset == text.length
        || canCut(text.bytes, text.offset + offset, text.offset + text.length);
  }

  /** There must be a character on each side. A hyphen goes by both, and takes spaces with it. */
  boolean canCut(byte[] bytes, int at, int end) {
    if (Utf8.isContinuation(bytes[at])
        || (entryAt(bytes, at, end)
                & (FoldingTable.MARK | FoldingTable.JAMO | FoldingTable.DROPPED | options.hyphen()))
            != 0) {
      return false;
    }
    int before = at;
    int entry;
    do {
      for (int last = --before;
          before > 0 && last - before < 3 && Utf8.isContinuation(bytes[before]); ) {
        before--;
      }
      entry = entryAt(bytes, before, end);
    } while (before > 0 && options.hyphen() != 0 && (entry & FoldingTable.VANISHES) != 0);
    return (entry & (FoldingTable.SPACE | FoldingTable.DROPPED | options.hyphen())) == 0;
  }

  private int entryAt(byte[] bytes, int at, int end) {
    return options.table().get(Utf8.codePoint(Utf8.read(bytes, at, end)));
  }

  FoldingPass.Options options() {
    return options;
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
