package dev.fuzzysubstring.rescorer.text;

import org.apache.lucene.util.BytesRef;

/** What a symbol is: a folded code point or a token. Immutable. */
public sealed interface Unit permits CharUnit, TokenUnit {
  /** Replaces the contents of {@code out} with the symbols of a UTF-8 text. */
  void read(BytesRef text, SymbolText out);

  /** The symbols of a query. */
  default int[] readQuery(String query) {
    return new QueryText(this, query).symbols();
  }

  /** A unit of the same kind, for another query. */
  default Unit forQuery(String query) {
    return this;
  }

  /** Whether the text on each side of an offset folds alone as it does within the whole. */
  default boolean canCut(BytesRef text, int offset) {
    return offset == 0 || offset == text.length;
  }

  /** The bytes that this unit holds for its query. */
  default long bytes() {
    return 0;
  }

  /** Whether a query loses the space at either end. */
  default boolean trims() {
    return false;
  }

  /** Such text can be read only from its start, since any place may be inside a tag. */
  default boolean stripsMarkup() {
    return false;
  }
}
