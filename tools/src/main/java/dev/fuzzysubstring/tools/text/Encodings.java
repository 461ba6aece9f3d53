package dev.fuzzysubstring.tools.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decodes users' files, however they were saved. */
public final class Encodings {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private Encodings() {}

  /** The text without its byte-order mark. A guess at Windows-1252 comes with a note. */
  public static String decode(byte[] bytes, Consumer<String> notes) {
    String text = decodeWithMark(bytes, notes);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static String decodeWithMark(byte[] bytes, Consumer<String> notes) {
    Charset wide = wideCharset(bytes);
    if (wide != null) {
      return new String(bytes, wide);
    }
    String utf8 = new String(bytes, UTF_8);
    long broken = utf8.chars().filter(c -> c == 0xFFFD).count();
    if (broken == 0 || Arrays.equals(bytes, utf8.getBytes(UTF_8))) {
      return utf8;
    }
    // Windows-1252 hardly ever forms a valid sequence, so a few broken ones among many are damage.
    if (broken <= utf8.chars().filter(c -> c > 0x7F).count() / 2) {
      notes.accept("was read as UTF-8, but has bytes that are not");
      return utf8;
    }
    if (utf8.indexOf(0) < 0) {
      notes.accept("is not UTF-8, and was read as Windows-1252");
    }
    return new String(bytes, WINDOWS_1252);
  }

  /**
   * UTF-32 or UTF-16, by the byte-order mark, or else by the zero bytes of spaces and Latin
   * letters.
   */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    } else if (start.startsWith("fffe") || start.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    for (int k = 0; k < bytes.length; k++) {
      zeros[k % 2] += bytes[k] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (bytes.length % 2 != 0
        || most <= bytes.length / 200
        || most < 4 * Math.min(zeros[0], zeros[1])) {
      return null;
    }
    return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }
}
