package dev.fuzzysubstring.rescorer.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Folds ordinary ASCII eight bytes at a time, up to the first byte that needs more thought. */
final class PlainAscii {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH = 0x0101010101010101L;
  private static final long TOP_BITS = EACH << 7;

  private PlainAscii() {}

  /**
   * Copies bytes while each is one symbol whatever follows, and returns how many. It stops before a
   * control character other than a line feed that becomes a space, a hyphen that may go, a space or
   * control before another, and whatever precedes a non-ASCII byte, which may be a combining mark.
   * May write up to eight bytes too many.
   */
  static int copy(byte[] in, int from, int to, byte[] out, int at, FoldingPass.Options options) {
    long caseBits = options.foldsCase() ? TOP_BITS : 0;
    long feedBits = options.joinsSpaces() ? TOP_BITS : 0;
    long hyphenBits = options.hyphen() != 0 ? TOP_BITS : 0;
    int copied = 0;
    for (int limit = to - from - Long.BYTES; copied < limit; copied += Long.BYTES) {
      long bytes = (long) EIGHT_BYTES.get(in, from + copied);
      long next = (long) EIGHT_BYTES.get(in, from + copied + 1);
      // Carries between bytes start only at a non-ASCII byte, past which nothing counts.
      long upper = atLeast(bytes, 'A') & ~atLeast(bytes, 'Z' + 1) & caseBits;
      long feeds = atLeast(bytes, '\n') & ~atLeast(bytes, '\n' + 1) & feedBits;
      EIGHT_BYTES.set(out, at + copied, (bytes | (upper >>> 2)) ^ ((feeds >>> 7) * ('\n' ^ ' ')));
      long plain =
          (atLeast(bytes, ' ') | feeds) & (atLeast(bytes, ' ' + 1) | atLeast(next, ' ' + 1));
      long hyphens = atLeast(bytes, '-') & ~atLeast(bytes, '-' + 1) & hyphenBits;
      long stops = (bytes | next | ~plain | atLeast(bytes, 0x7F) | hyphens) & TOP_BITS;
      if (stops != 0) {
        return copied + Long.numberOfTrailingZeros(stops) / Byte.SIZE;
      }
    }
    return copied;
  }

  static boolean isPrintable(byte next) {
    return next >= ' ' && next < 0x7F;
  }

  /** Sets the top bit of each ASCII byte that is at least the given one. */
  private static long atLeast(long bytes, int least) {
    return bytes + (0x80 - least) * EACH;
  }
}
