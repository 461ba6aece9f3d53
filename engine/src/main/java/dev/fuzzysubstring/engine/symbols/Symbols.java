package dev.fuzzysubstring.engine.symbols;

import dev.fuzzysubstring.engine.work.Budget;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A reusable sequence of symbols, laid out so that mostly-ASCII text takes one byte each: vector
 * compares then see 64 symbols at once. Any other symbol is a marker byte and an {@code int} beside
 * it.
 */
public final class Symbols {
  /** Spare bytes after the last symbol, so that kernels can read and write whole vectors. */
  private static final int PADDING = 64;

  private static final byte WIDE = -1;
  private static final long TOP_BITS = 0x8080808080808080L;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final Budget budget;
  private byte[] narrow = new byte[PADDING];
  private int[] wide = {};
  private int length;

  /** A bit for each symbol before which punctuation or spaces were taken out, in so many ints. */
  private int[] separated = {};

  private int separatedInts;

  public Symbols(Budget budget) {
    this.budget = budget;
  }

  public static boolean isNarrow(int symbol) {
    return (symbol & ~0x7F) == 0;
  }

  public int length() {
    return length;
  }

  public int get(int index) {
    byte symbol = narrow[index];
    return symbol >= 0 ? symbol : wide[index];
  }

  /** One byte per symbol: the symbol itself if it is narrow, and else negative. */
  public byte[] narrow() {
    return narrow;
  }

  /** The symbols at the places where {@link #narrow()} is negative. */
  public int[] wide() {
    return wide;
  }

  /** The first such place in {@code [from, to)}, or else at least {@code to}. */
  public int nextWide(int from, int to) {
    for (int at = from; at < to; at += Long.BYTES) {
      long signs = (long) EIGHT_BYTES.get(narrow, at) & TOP_BITS;
      if (signs != 0) {
        return at + Long.numberOfTrailingZeros(signs) / Byte.SIZE;
      }
    }
    return to;
  }

  /** Makes room for that many symbols in all, and returns {@link #narrow()} for direct writes. */
  public byte[] reserve(int capacity) {
    if (narrow.length - PADDING < capacity) {
      narrow = budget.extend(narrow, capacity + PADDING);
    }
    return narrow;
  }

  /** Cuts the sequence short, or takes in narrow symbols that were written directly. */
  public void setLength(int length) {
    this.length = length;
  }

  public void add(int symbol) {
    reserve(length + 1);
    if (isNarrow(symbol)) {
      narrow[length++] = (byte) symbol;
      return;
    }
    if (wide.length <= length) {
      wide = budget.extend(wide, narrow.length);
    }
    narrow[length] = WIDE;
    wide[length++] = symbol;
  }

  public void clear() {
    length = 0;
    Arrays.fill(separated, 0, separatedInts, 0);
    separatedInts = 0;
  }

  /** Takes note that something which parts words was left out after the last symbol. */
  public void separate() {
    separatedInts = length / Integer.SIZE + 1;
    separated = budget.extend(separated, separatedInts);
    separated[separatedInts - 1] |= 1 << length;
  }

  public boolean hasSeparations() {
    return separatedInts > 0;
  }

  /** Whether something which parts words was left out before this symbol. */
  public boolean isSeparated(int index) {
    return index / Integer.SIZE < separatedInts
        && (separated[index / Integer.SIZE] & (1 << index)) != 0;
  }

  /** Whether this symbol and the one before, taken as code points, are of one word. */
  public boolean isInsideWord(int index) {
    return index > 0
        && index < length
        && WordChars.isWordPart(get(index - 1))
        && WordChars.isWordPart(get(index))
        && !isSeparated(index);
  }

  public void set(int[] symbols) {
    clear();
    reserve(symbols.length);
    for (int symbol : symbols) {
      add(symbol);
    }
  }

  /** Becomes a part of another sequence, backwards. */
  public void setReversed(Symbols source, int from, int to) {
    length = 0;
    reserve(to - from);
    for (int k = to - 1; k >= from; k--) {
      add(source.get(k));
    }
  }

  public int[] toArray(int from, int to) {
    int[] symbols = new int[to - from];
    Arrays.setAll(symbols, i -> get(from + i));
    return symbols;
  }
}
