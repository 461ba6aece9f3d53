package dev.fuzzysubstring.engine.internal;

import java.util.Arrays;

/**
 * A query, compiled: its distinct symbols numbered from 1, with the narrow ones first. Every other
 * symbol has the code {@link #OTHER}. Immutable, and nobody writes to the arrays that it hands out.
 */
public final class Alphabet {
  public static final int OTHER = 0;

  private final int[] narrowCodes = new int[128];
  private final byte[] narrowSymbols;
  // An open-addressed table, at most a quarter full, since most look-ups miss.
  private final int[] wideSymbols;
  private final int[] wideCodes;
  private final int[] query;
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
    wideSymbols = new int[Integer.highestOneBit(wide + 1) * 8];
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
    counts = new int[codes + 1];
    for (int code : query) {
      counts[code]++;
    }
  }

  public int code(int symbol) {
    return Symbols.isNarrow(symbol) ? narrowCodes[symbol] : wideCodes[slot(symbol)];
  }

  /** The number of codes, {@link #OTHER} included. */
  public int size() {
    return counts.length;
  }

  /** The query as codes. */
  public int[] query() {
    return query;
  }

  /** How often the query holds this code. */
  public int count(int code) {
    return counts[code];
  }

  /** The narrow symbols: element i has the code i + 1. */
  public byte[] narrowSymbols() {
    return narrowSymbols;
  }

  private int slot(int symbol) {
    int mask = wideSymbols.length - 1;
    int slot = (symbol * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    while (wideCodes[slot] != OTHER && wideSymbols[slot] != symbol) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
