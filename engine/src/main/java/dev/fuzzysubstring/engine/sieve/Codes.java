package dev.fuzzysubstring.engine.sieve;

import dev.fuzzysubstring.engine.symbols.Alphabet;

/**
 * Text as the sieve takes it: a byte for each symbol, with the symbol's class in the low bits. The
 * query's symbols have classes from 1, which they share if there are many. All others have class 0.
 */
public final class Codes {
  static final int BITS = 5;
  static final int CLASSES = 1 << BITS;

  /** A symbol that goes if the one before has this flag too. */
  public static final byte JOINS = 1 << BITS;

  /** No symbol at all. */
  public static final byte NOTHING = 2 << BITS;

  /** In a table of codes: this character cannot be told by itself, or has not been seen yet. */
  public static final byte UNKNOWN = Byte.MIN_VALUE;

  /** Spare bytes that an array of codes or text needs at its end, for whole vectors. */
  public static final int PADDING = 3 * 64;

  private Codes() {}

  static byte classOfCode(int code) {
    return (byte) (code == Alphabet.OTHER ? 0 : 1 + (code - 1) % (CLASSES - 1));
  }
}
