package dev.fuzzysubstring.rescorer.text.markup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.util.BytesRef;

/** Finds where HTML or XML markup ends that starts at a {@code <}, in UTF-8. */
final class Tags {
  static final int NONE = -1;

  /**
   * These part the text around them, as a browser shows it. Other names do not, but for those of
   * OCR formats.
   */
  private static final Set<String> BLOCKS =
      Set.of(
          ("address article aside blockquote body br caption center col colgroup dd details dialog"
                  + " dir div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head"
                  + " header hgroup hr html legend li main menu nav ol optgroup option p pre search"
                  + " section summary table tbody td tfoot th thead title tr ul")
              .split(" ", -1));

  // Of ALTO and PAGE XML, and the classes of hOCR.
  private static final Set<String> OCR_LINES = Set.of("TextLine", "TextBlock", "TextRegion");
  private static final Set<String> OCR_WORDS = Set.of("Word", "Unicode", "PlainText");
  private static final Pattern HOCR = Pattern.compile("(?<!\\S)ocr(?:x_word|(x?_\\w+))(?!\\S)");
  private static final int LONGEST_KNOWN_NAME = 30;

  /** What a tag leaves in the text. */
  enum Kind {
    NOTHING,
    SPACE,
    LINE_END,
    /** A space, and then its content. */
    ALTO_WORD,
    /** Its content. */
    ALTO_HYPHEN
  }

  private final byte[] bytes;
  private final int end;
  private final boolean readsFormats;

  /**
   * How far failed attempts may still read. It keeps text full of unclosed tags from taking
   * quadratic time.
   */
  private long patience;

  private Kind kind = Kind.NOTHING;

  // The values of the last tag's CONTENT and class.
  private int contentStart;
  private int contentEnd;
  private int classStart;
  private int classEnd;

  Tags(BytesRef text, boolean readsFormats) {
    this.readsFormats = readsFormats;
    bytes = text.bytes;
    end = text.offset + text.length;
    patience = 8L * text.length;
  }

  /**
   * The offset after the tag, comment or declaration; after a script or a style, with its contents;
   * or {@link #NONE}.
   */
  int endOf(int start) {
    kind = Kind.NOTHING;
    if (patience < 0) {
      return NONE;
    } else if (startsWith(start, "<!--")) {
      return after("-->", start + 2);
    } else if (startsWith(start, "<?") && startsName(start + 2)) {
      return after(">", start);
    }
    boolean opening = !startsWith(start, "</") && !startsWith(start, "<!");
    int nameStart = start + (opening ? 1 : 2);
    if (!startsName(nameStart)) {
      // Word's conditional sections are of the form <![if …]>.
      return startsWith(start, "<![if ") || startsWith(start, "<![endif")
          ? after(">", start)
          : readsFormats ? Cues.endOfStamp(bytes, start, end) : NONE;
    }
    int nameEnd = nameStart;
    while (nameEnd < end && isInName(bytes[nameEnd])) {
      nameEnd++;
    }
    if (nameEnd == end
        || !(isSpace(bytes[nameEnd]) || bytes[nameEnd] == '>' || startsWith(nameEnd, "/>"))) {
      return NONE;
    }
    int tagEnd = afterAttributes(nameEnd);
    if (tagEnd == NONE || nameEnd - nameStart > LONGEST_KNOWN_NAME) {
      return tagEnd;
    }
    String given = new String(bytes, nameStart, nameEnd - nameStart, UTF_8);
    String name = given.toLowerCase(Locale.ROOT);
    kind = BLOCKS.contains(name) ? Kind.SPACE : kindInOcr(given.substring(given.indexOf(':') + 1));
    if (opening && bytes[tagEnd - 2] != '/' && (name.equals("script") || name.equals("style"))) {
      int closing = after("</" + name, tagEnd);
      int closed = closing == NONE ? NONE : after(">", closing);
      return closed == NONE ? end : closed;
    }
    return tagEnd;
  }

  /** Of the last tag that was found. */
  Kind kind() {
    return kind;
  }

  int contentStart() {
    return contentStart;
  }

  int contentEnd() {
    return contentEnd;
  }

  /** The offset after the next such text in any case, or {@link #NONE}. */
  int after(String text, int from) {
    for (int at = from; at < end && patience >= 0; at++) {
      if (bytes[at] == text.charAt(0) && startsWith(at, text)) {
        return at + text.length();
      }
    }
    return giveUp(from, end);
  }

  /** Takes the text in lower case, and finds it in any. */
  boolean startsWith(int at, String text) {
    for (int k = 0; k < text.length(); k++) {
      if (at + k >= end || Character.toLowerCase((char) bytes[at + k]) != text.charAt(k)) {
        return false;
      }
    }
    return true;
  }

  private Kind kindInOcr(String name) {
    if (!readsFormats) {
      return Kind.NOTHING;
    } else if (contentStart < contentEnd && (name.equals("String") || name.equals("HYP"))) {
      return name.equals("HYP") ? Kind.ALTO_HYPHEN : Kind.ALTO_WORD;
    } else if (OCR_LINES.contains(name) || OCR_WORDS.contains(name)) {
      return OCR_WORDS.contains(name) ? Kind.SPACE : Kind.LINE_END;
    }
    Matcher hocr =
        classStart < classEnd
            ? HOCR.matcher(new String(bytes, classStart, classEnd - classStart, UTF_8))
            : null;
    if (hocr == null
        || !hocr.find()
        || hocr.group().endsWith("cinfo")
        || hocr.group().endsWith("glyph")) {
      return Kind.NOTHING;
    }
    return hocr.group(1) == null ? Kind.SPACE : Kind.LINE_END;
  }

  /** Whether the attribute whose value opens at this quote has this name. */
  private boolean isNamed(String name, int quote) {
    int at = quote - 1;
    while (bytes[at] == '=' || isSpace(bytes[at])) {
      at--;
    }
    for (int k = name.length() - 1; k >= 0; k--) {
      if (bytes[at--] != name.charAt(k)) {
        return false;
      }
    }
    return isSpace(bytes[at]);
  }

  private int afterAttributes(int from) {
    int at = from;
    contentEnd = 0;
    classEnd = 0;
    for (byte previous = 0; at < end && bytes[at] != '<'; at++) {
      byte next = bytes[at];
      if (next == '>') {
        return at + 1;
      } else if (previous == '=' && (next == '"' || next == '\'')) {
        int quote = at;
        do {
          at++;
        } while (at < end && bytes[at] != next);
        if (isNamed("CONTENT", quote)) {
          contentStart = quote + 1;
          contentEnd = at;
        } else if (isNamed("class", quote)) {
          classStart = quote + 1;
          classEnd = at;
        }
      }
      previous = isSpace(next) ? previous : next;
    }
    return giveUp(from, at);
  }

  private int giveUp(int from, int to) {
    patience -= to - from;
    return NONE;
  }

  private boolean startsName(int at) {
    return at < end
        && (bytes[at] == '_' || Character.isLetter(Utf8.codePoint(Utf8.read(bytes, at, end))));
  }

  private static boolean isInName(byte next) {
    return next < 0
        || Character.isLetterOrDigit(next)
        || next == '-'
        || next == '_'
        || next == ':'
        || next == '.';
  }

  static boolean isSpace(byte next) {
    return next == ' ' || (next >= '\t' && next <= '\r');
  }
}
