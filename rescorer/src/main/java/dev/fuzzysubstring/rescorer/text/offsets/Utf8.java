package dev.fuzzysubstring.rescorer.text.offsets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;

/** Converts and reads UTF-8. Broken sequences count as the JDK counts them, so offsets agree. */
public final class Utf8 {

  private static final int REPLACEMENT = 0xFFFD;
  private static final int LENGTH_SHIFT = 24;

  private static final long TOP_BITS = 0x8080808080808080L;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Utf8() {}

  /** Half a surrogate pair becomes U+FFFD, as it does in a query. The JDK would make it a "?". */
  public static BytesRef encode(String text) {
    for (int k = 0; k < text.length(); k++) {
      if (Character.isSurrogate(text.charAt(k))) {
        byte[] bytes = new byte[UnicodeUtil.calcUTF16toUTF8Length(text, 0, text.length())];
        return new BytesRef(bytes, 0, UnicodeUtil.UTF16toUTF8(text, 0, text.length(), bytes));
      }
    }
    return new BytesRef(text.getBytes(UTF_8));
  }

  /** The same text, with U+FFFD in place of any broken sequence. */
  public static BytesRef mend(BytesRef text) {
    for (int at = text.offset, end = at + text.length; at < end; at++) {
      if (at + Long.BYTES <= end && ((long) EIGHT_BYTES.get(text.bytes, at) & TOP_BITS) == 0) {
        at += Long.BYTES - 1;
      } else if (text.bytes[at] < 0) {
        int sequence = read(text.bytes, at, end);
        if (codePoint(sequence) == REPLACEMENT) {
          return encode(decode(text));
        }
        at += length(sequence) - 1;
      }
    }
    return text;
  }

  public static String decode(BytesRef utf8) {
    return new String(utf8.bytes, utf8.offset, utf8.length, UTF_8);
  }

  /** Writes a code point, and returns the offset after it. */
  public static int write(int codePoint, byte[] bytes, int at) {
    if (codePoint < 0x80) {
      bytes[at] = (byte) codePoint;
      return at + 1;
    }
    int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    bytes[at] = (byte) ((0xFF80 >> following) | (codePoint >> (6 * following)));
    for (int k = 1; k <= following; k++) {
      bytes[at + k] = (byte) (0x80 | ((codePoint >> (6 * (following - k))) & 0x3F));
    }
    return at + following + 1;
  }

  /** The sequence that starts here, packed for {@link #codePoint} and {@link #length}. */
  public static int read(byte[] bytes, int at, int end) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0x80) {
      return pack(lead, 1);
    } else if (lead < 0xC2 || lead > 0xF4 || at + 1 == end || !mayFollow(lead, bytes[at + 1])) {
      return pack(REPLACEMENT, 1);
    } else if (lead < 0xE0) {
      return pack((lead & 0x1F) << 6 | (bytes[at + 1] & 0x3F), 2);
    } else if (at + 2 == end || !isContinuation(bytes[at + 2])) {
      return pack(REPLACEMENT, 2);
    }
    int bits = (lead & 0x0F) << 12 | (bytes[at + 1] & 0x3F) << 6 | (bytes[at + 2] & 0x3F);
    if (lead < 0xF0) {
      return pack(Character.isSurrogate((char) bits) ? REPLACEMENT : bits, 3);
    }
    return at + 3 == end || !isContinuation(bytes[at + 3])
        ? pack(REPLACEMENT, 3)
        : pack(bits << 6 | (bytes[at + 3] & 0x3F), 4);
  }

  public static int codePoint(int sequence) {
    return sequence & ((1 << LENGTH_SHIFT) - 1);
  }

  /** The length of a sequence in bytes. */
  public static int length(int sequence) {
    return sequence >>> LENGTH_SHIFT;
  }

  public static boolean isContinuation(byte next) {
    return (next & 0xC0) == 0x80;
  }

  /** The second byte rules out overlong forms, and code points past Unicode's last. */
  private static boolean mayFollow(int lead, byte second) {
    int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    return (second & 0xFF) >= least && (second & 0xFF) <= (lead == 0xF4 ? 0x8F : 0xBF);
  }

  private static int pack(int codePoint, int length) {
    return length << LENGTH_SHIFT | codePoint;
  }

  /** The UTF-16 units of {@code [from, to)}, which are offsets between characters. */
  public static int units(BytesRef text, int from, int to) {
    int units = 0;
    for (int at = text.offset + from, end = text.offset + to; at < end; ) {
      if (at + Long.BYTES <= end && ((long) EIGHT_BYTES.get(text.bytes, at) & TOP_BITS) == 0) {
        at += Long.BYTES;
        units += Long.BYTES;
      } else if (text.bytes[at] >= 0) {
        at++;
        units++;
      } else {
        int sequence = read(text.bytes, at, end);
        at += length(sequence);
        units += Character.charCount(codePoint(sequence));
      }
    }
    return units;
  }

  /** The start of the first character at or after an offset, or the text's length. */
  public static int nextBoundary(BytesRef text, int offset) {
    int at = offset;
    while (at < text.length && isContinuation(text.bytes[text.offset + at])) {
      at++;
    }
    return at;
  }
}
