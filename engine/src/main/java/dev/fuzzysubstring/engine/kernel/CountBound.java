package dev.fuzzysubstring.engine.kernel;

import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Symbols;

/** No common subsequence uses a symbol more often than the query, or the text, holds it. */
public final class CountBound {
  private final Alphabet alphabet;
  private final MatchMasks masks;
  private final int[] missing;

  public CountBound(Alphabet alphabet, MatchMasks masks) {
    this.alphabet = alphabet;
    this.masks = masks;
    this.missing = new int[alphabet.size()];
  }

  /** An upper bound on the LCS length of the query and {@code text[from, to)}. */
  public int of(Symbols text, int from, int to) {
    for (int code = 1; code < missing.length; code++) {
      missing[code] = alphabet.count(code);
    }
    int bound = 0;
    for (int tile = from;
        tile < to && bound < alphabet.query().length;
        tile += Kernel.TILE_COLUMNS) {
      int end = Math.min(to, tile + Kernel.TILE_COLUMNS);
      long[] bits = masks.load(text, tile, end);
      int words = MatchMasks.words(end - tile);
      for (int code = 1; code < missing.length; code++) {
        int found = 0;
        for (int word = 0; word < words && found < missing[code]; word++) {
          found += Long.bitCount(bits[code * Kernel.TILE_WORDS + word]);
        }
        found = Math.min(found, missing[code]);
        missing[code] -= found;
        bound += found;
      }
    }
    return bound;
  }
}
