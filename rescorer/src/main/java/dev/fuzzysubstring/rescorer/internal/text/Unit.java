package dev.fuzzysubstring.rescorer.internal.text;

import org.apache.lucene.util.BytesRef;

/** What a symbol is: a folded code point or a token. Immutable. */
public sealed interface Unit permits CharUnit, TokenUnit {
  /** Replaces the contents of {@code out} with the symbols of a UTF-8 text. */
  void read(BytesRef text, SymbolText out);
}
