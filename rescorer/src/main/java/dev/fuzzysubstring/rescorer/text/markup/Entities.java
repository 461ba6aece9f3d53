package dev.fuzzysubstring.rescorer.text.markup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.analysis.charfilter.HTMLStripCharFilter;
import org.jspecify.annotations.Nullable;

/** Reads character references, named and numbered, from UTF-8. */
final class Entities {
  private static final int LONGEST_NAME = 8;
  private static final int REPLACEMENT = 0xFFFD;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** Only names that exist are kept. Lucene would make the first a plain space. */
  private static final Map<String, Integer> KNOWN = new ConcurrentHashMap<>(Map.of("nbsp", 0xA0));

  /** A character, and the offset after its reference. */
  record Entity(int codePoint, int end) {}

  private Entities() {}

  /** Null if the {@code &} at this offset starts none. */
  static @Nullable Entity at(byte[] bytes, int start, int end) {
    if (start + 1 < end && bytes[start + 1] == '#') {
      return numbered(bytes, start + 2, end);
    }
    int at = start + 1;
    while (at < end
        && at - start <= LONGEST_NAME
        && bytes[at] > 0
        && Character.isLetterOrDigit(bytes[at])) {
      at++;
    }
    boolean closed = at < end && bytes[at] == ';';
    if (at < start + 3 || !(closed || at == end || bytes[at] == '<' || Tags.isSpace(bytes[at]))) {
      return null;
    }
    Integer codePoint =
        KNOWN.computeIfAbsent(
            new String(bytes, start + 1, at - start - 1, UTF_8), Entities::lookUp);
    // Browsers forgive a missing semicolon after the oldest names, those of Latin-1.
    return codePoint == null || (!closed && codePoint > 0xFF)
        ? null
        : new Entity(codePoint, closed ? at + 1 : at);
  }

  /** The text of an attribute's value that has a char for each byte. It takes no more bytes. */
  static String decode(String attribute) {
    byte[] bytes = attribute.getBytes(ISO_8859_1);
    StringBuilder text = new StringBuilder(bytes.length);
    for (int at = 0; at < bytes.length; ) {
      Entity entity = bytes[at] == '&' ? at(bytes, at, bytes.length) : null;
      int sequence = Utf8.read(bytes, at, bytes.length);
      boolean broken = Utf8.codePoint(sequence) == REPLACEMENT && Utf8.length(sequence) < 3;
      text.appendCodePoint(
          entity != null ? entity.codePoint() : broken ? '?' : Utf8.codePoint(sequence));
      at = entity != null ? entity.end() : at + Utf8.length(sequence);
    }
    return text.toString();
  }

  private static @Nullable Entity numbered(byte[] bytes, int start, int end) {
    int radix = start < end && (bytes[start] == 'x' || bytes[start] == 'X') ? 16 : 10;
    int first = radix == 16 ? start + 1 : start;
    int at = first;
    int number = 0;
    for (; at < end && bytes[at] > 0 && Character.digit(bytes[at], radix) >= 0; at++) {
      number =
          Math.min(
              Character.MAX_CODE_POINT + 1, number * radix + Character.digit(bytes[at], radix));
    }
    return at == first
        ? null
        : new Entity(character(number), at < end && bytes[at] == ';' ? at + 1 : at);
  }

  /** As in browsers, the numbers of the upper controls stand for Windows-1252. */
  private static int character(int number) {
    if (number >= 0x80 && number < 0xA0) {
      return new String(new byte[] {(byte) number}, WINDOWS_1252).charAt(0);
    }
    return number == 0
            || number > Character.MAX_CODE_POINT
            || Character.getType(number) == Character.SURROGATE
        ? REPLACEMENT
        : number;
  }

  private static @Nullable Integer lookUp(String name) {
    try (Reader decoded = new HTMLStripCharFilter(new StringReader("&" + name + ";"))) {
      int character = decoded.read();
      return decoded.read() < 0 ? character : null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
