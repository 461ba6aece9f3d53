package dev.fuzzysubstring.tools.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes users' files, however they were saved. */
public final class Encodings {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final Pattern CONTROLS =
      Pattern.compile("\\x00+|[\\x01-\\x08\\x0E-\\x1A\\x1C-\\x1F]");
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?i)<(?:\\?xml|meta)\\s[^>]*(?:encoding|charset)\\s*=\\s*[\"']?([a-z][\\w-]*)");

  private Encodings() {}

  /**
   * The text without its byte-order mark. A guess comes with a note.
   *
   * @param named for bytes that are not plainly Unicode, and declare no encoding
   */
  public static String decode(byte[] bytes, @Nullable Charset named, Consumer<String> notes) {
    String text = decodeWithMark(bytes, named, notes);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Whether it has a NUL, and more control characters than a few stray ones or runs of NULs. */
  public static boolean isBinary(String text) {
    int most = 2 + text.length() / 50;
    return text.indexOf(0) >= 0
        && CONTROLS.matcher(text).results().skip(most).findAny().isPresent();
  }

  private static String decodeWithMark(
      byte[] bytes, @Nullable Charset named, Consumer<String> notes) {
    String utf8 = new String(bytes, UTF_8);
    // ISO-2022 is all ASCII, with such escapes.
    if (Arrays.equals(bytes, utf8.getBytes(UTF_8)) && !isBinary(utf8) && !utf8.contains("\033$")) {
      return utf8;
    }
    long broken = utf8.chars().filter(c -> c == 0xFFFD).count();
    long nonAscii = utf8.chars().filter(c -> c > 0x7F).count();
    // Chinese and Japanese encodings form some valid sequences by chance.
    boolean surelyUtf8 = utf8.startsWith("\uFEFF") || 10 * broken < nonAscii;
    Charset known = wideCharset(bytes);
    if (known == null && !surelyUtf8) {
      Charset declared = declaredIn(utf8);
      known = declared == null ? named : declared;
    }
    if (known != null) {
      return new String(bytes, known);
    }
    // Windows-1252 hardly ever forms a valid sequence, so a few broken ones among many are damage.
    boolean damaged = surelyUtf8 || broken <= nonAscii / 2;
    if (!isBinary(utf8)) {
      notes.accept(
          damaged
              ? "was read as UTF-8, but has bytes that are not"
              : "is not UTF-8, and was read as Windows-1252");
    }
    return damaged ? utf8 : new String(bytes, WINDOWS_1252);
  }

  /** What XML or HTML says of itself. That it is Unicode is known to be wrong by now. */
  private static @Nullable Charset declaredIn(String text) {
    Matcher name = DECLARATION.matcher(text).region(0, Math.min(text.length(), 2048));
    if (!name.find() || name.group(1).matches("(?i)utf.*") || !Charset.isSupported(name.group(1))) {
      return null;
    }
    Charset declared = Charset.forName(name.group(1));
    // As in browsers: pages of those names have curly quotes.
    return Set.of(StandardCharsets.ISO_8859_1, StandardCharsets.US_ASCII).contains(declared)
        ? WINDOWS_1252
        : declared;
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
        || most <= Math.max(1, bytes.length / 200)
        || most < 4 * Math.min(zeros[0], zeros[1])) {
      return null;
    }
    return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }
}
