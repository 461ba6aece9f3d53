package dev.fuzzysubstring.engine.sieve;

import static dev.fuzzysubstring.engine.sieve.Lanes.BYTES;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;

/**
 * A sequence of classes, with each of their bits in words of its own. Five compares make these for
 * 64 symbols, where match masks would take one for each symbol of the query.
 */
final class Planes {
  /** {@code Long.compress}, one instruction on most processors, or on JDK 17 a stand-in. */
  private static final MethodHandle COMPRESS = findCompress();

  /** For each 64 columns, a word for each bit of a class. */
  private final long[] words;

  private int columns;
  private long lastJoins;

  Planes(int capacity) {
    words = new long[(capacity / Long.SIZE + 2) * Codes.BITS];
  }

  long[] words() {
    return words;
  }

  int columns() {
    return columns;
  }

  /** Keeps the first symbol that is added next, whatever came before. */
  void startText() {
    lastJoins = 0;
  }

  void clear() {
    Arrays.fill(words, 0, Codes.BITS, 0);
    columns = 0;
  }

  /** Drops all but the last so many columns, or up to 63 more. */
  void keepLast(int count) {
    int dropped = Math.max(0, columns - count) / Long.SIZE;
    System.arraycopy(
        words, dropped * Codes.BITS, words, 0, (columns / Long.SIZE + 1 - dropped) * Codes.BITS);
    columns -= dropped * Long.SIZE;
  }

  void add(byte[] codes, int length) {
    int count = columns;
    int word = (count >>> 6) * Codes.BITS;
    // Each plane's unfinished word stays in a register.
    long open0 = words[word];
    long open1 = words[word + 1];
    long open2 = words[word + 2];
    long open3 = words[word + 3];
    long open4 = words[word + 4];
    for (int from = 0; from < length; from += Long.SIZE) {
      long bit0 = 0;
      long bit1 = 0;
      long bit2 = 0;
      long bit3 = 0;
      long bit4 = 0;
      long joins = 0;
      long nothing = length - from < Long.SIZE ? -1L << (length - from) : 0;
      for (int k = 0; k < Long.SIZE; k += BYTES.length()) {
        // Doubling brings one bit after another to the sign, which is the quickest to read.
        ByteVector bytes = ByteVector.fromArray(BYTES, codes, from + k);
        bytes = bytes.add(bytes);
        nothing |= bytes.lt((byte) 0).toLong() << k;
        bytes = bytes.add(bytes);
        joins |= bytes.lt((byte) 0).toLong() << k;
        bytes = bytes.add(bytes);
        bit4 |= bytes.lt((byte) 0).toLong() << k;
        bytes = bytes.add(bytes);
        bit3 |= bytes.lt((byte) 0).toLong() << k;
        bytes = bytes.add(bytes);
        bit2 |= bytes.lt((byte) 0).toLong() << k;
        bytes = bytes.add(bytes);
        bit1 |= bytes.lt((byte) 0).toLong() << k;
        bytes = bytes.add(bytes);
        bit0 |= bytes.lt((byte) 0).toLong() << k;
      }
      long kept = kept(joins & ~nothing, nothing);
      if (kept != -1) {
        bit0 = compress(bit0, kept);
        bit1 = compress(bit1, kept);
        bit2 = compress(bit2, kept);
        bit3 = compress(bit3, kept);
        bit4 = compress(bit4, kept);
      }
      words[word] = open0 |= bit0 << count;
      words[word + 1] = open1 |= bit1 << count;
      words[word + 2] = open2 |= bit2 << count;
      words[word + 3] = open3 |= bit3 << count;
      words[word + 4] = open4 |= bit4 << count;
      int more = count + Long.bitCount(kept);
      if ((more ^ count) >= Long.SIZE) {
        word += Codes.BITS;
        open0 = (bit0 >>> 1) >>> ~count;
        open1 = (bit1 >>> 1) >>> ~count;
        open2 = (bit2 >>> 1) >>> ~count;
        open3 = (bit3 >>> 1) >>> ~count;
        open4 = (bit4 >>> 1) >>> ~count;
      }
      count = more;
    }
    words[word] = open0;
    words[word + 1] = open1;
    words[word + 2] = open2;
    words[word + 3] = open3;
    words[word + 4] = open4;
    columns = count;
  }

  private long kept(long joins, long nothing) {
    // The addition carries each flag past the bytes that stand for nothing, to the next symbol.
    long afterJoins = ((joins << 1) | lastJoins) + nothing;
    if (nothing != -1) {
      lastJoins = (joins << Long.numberOfLeadingZeros(~nothing)) >>> 63;
    }
    return ~nothing & ~(joins & afterJoins);
  }

  private static long compress(long bits, long mask) {
    try {
      return (long) COMPRESS.invokeExact(bits, mask);
    } catch (Throwable e) {
      throw new LinkageError("Long.compress failed", e);
    }
  }

  @SuppressWarnings("UnusedMethod") // It is looked up by name.
  private static long compressBitByBit(long bits, long mask) {
    long result = 0;
    int count = 0;
    for (long left = mask; left != 0; left &= left - 1) {
      result |= ((bits >>> Long.numberOfTrailingZeros(left)) & 1) << count++;
    }
    return result;
  }

  private static MethodHandle findCompress() {
    MethodType type = MethodType.methodType(long.class, long.class, long.class);
    try {
      return Runtime.version().feature() >= 19
          ? MethodHandles.lookup().findStatic(Long.class, "compress", type)
          : MethodHandles.lookup().findStatic(Planes.class, "compressBitByBit", type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Long.compress is missing", e);
    }
  }
}
