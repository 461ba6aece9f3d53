package dev.fuzzysubstring.engine.symbols;

import java.util.Arrays;

/**
 * A query, compiled: its distinct symbols numbered from 1, with the narrow ones first. Every other
 * symbol has the code {@link #OTHER}. Immutable, and nobody writes to the arrays that it hands out.
 */
public final class Alphabet {
  public static final int OTHER = 0;

  private final int[] narrowCodes = new int[128];
  private final byte[] narrowSymbols;
  // An open-addressed table, kept very sparse: a collision costs a mispredicted branch.
  private final int[] wideSymbols;
  private final int[] wideCodes;
  private final int[] query;
  private final int[] reversedQuery;
  private final int[] counts;

  public Alphabet(int[] symbols) {
    int wide = 0;
    int codes = 0;
    byte[] narrow = new byte[128];
    for (int symbol : symbols) {
      if (!Symbols.isNarrow(symbol)) {
        wide++;
      } else if (narrowCodes[symbol] == OTHER) {
        narrow[codes] = (byte) symbol;
        narrowCodes[symbol] = ++codes;
      }
    }
    narrowSymbols = Arrays.copyOf(narrow, codes);
    wideSymbols =
        new int[Integer.highestOneBit(Math.max(8 * wide, Math.min(128 * wide + 2, 4096)))];
    wideCodes = new int[wideSymbols.length];
    query = new int[symbols.length];
    for (int i = 0; i < symbols.length; i++) {
      if (code(symbols[i]) == OTHER) {
        int slot = slot(symbols[i]);
        wideSymbols[slot] = symbols[i];
        wideCodes[slot] = ++codes;
      }
      query[i] = code(symbols[i]);
    }
    reversedQuery = new int[query.length];
    Arrays.setAll(reversedQuery, i -> query[query.length - 1 - i]);
    counts = new int[codes + 1];
    for (int code : query) {
      counts[code]++;
    }
  }

  public int code(int symbol) {
    return Symbols.isNarrow(symbol) ? narrowCodes[symbol] : wideCode(symbol);
  }

  /** As {@link #code}, for a symbol that is not narrow. */
  public int wideCode(int symbol) {
    return wideCodes[slot(symbol)];
  }

  /** The number of codes, {@link #OTHER} included. */
  public int size() {
    return counts.length;
  }

  /** The query as codes. */
  public int[] query() {
    return query;
  }

  /** The query as codes, backwards. */
  public int[] reversedQuery() {
    return reversedQuery;
  }

  /** How often the query holds this code. */
  public int count(int code) {
    return counts[code];
  }

  /** The narrow symbols: element i has the code i + 1. */
  public byte[] narrowSymbols() {
    return narrowSymbols;
  }

  /** The bytes that this alphabet holds. */
  public long bytes() {
    return 800 + 8L * (wideSymbols.length + query.length) + 4L * counts.length;
  }

  private int slot(int symbol) {
    int mask = wideSymbols.length - 1;
    int slot = (symbol * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    // "Taken, and by another symbol" as one branch, which goes the same way for hits and misses.
    while ((long) wideCodes[slot] * (wideSymbols[slot] ^ symbol) != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
