package dev.fuzzysubstring.rescorer.text.markup;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.Utf8;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Finds the tags of HTML or XML, and where elements end. Offsets are bytes of the value. */
final class Tags {
  static final int NONE = -1;

  /** More than any element of the formats of OCR has. Later ones are not looked at. */
  private static final int MOST_ATTRIBUTES = 24;

  private static final int[] NO_VALUES = {};

  /** The value with a char for each byte, since the JDK searches strings a vector at a time. */
  final String source;

  private final byte[] bytes;
  private final int base;

  // How far failed attempts, and looks ahead, may still read. That keeps text full of unclosed or
  // nested tags from taking quadratic time.
  private long patience;
  private long foresight;

  /** Where a text was last looked for from, and where it was found. */
  private record Search(int from, int found) {}

  /** Many openings may share one end, which must not be looked for again from each. */
  private final Map<String, Search> searches = new HashMap<>();

  private final Budget budget;

  Tags(BytesRef text, String source, Budget budget) {
    this.budget = budget;
    bytes = text.bytes;
    base = text.offset;
    this.source = source;
    patience = 8L * source.length();
    foresight = 16L * source.length();
  }

  /** The tag, comment or declaration that starts here, if one does. */
  @Nullable Tag at(int start) {
    if (patience < 0 || !source.startsWith("<", start)) {
      return null;
    } else if (source.startsWith("<!--", start)) {
      return unnamed(start, after("-->", start + 2));
    } else if (source.startsWith("<?", start)) {
      return startsName(start + 2) ? unnamed(start, after(">", start)) : null;
    } else if (source.startsWith("<!", start)) {
      return declaration(start);
    }
    boolean closing = source.startsWith("</", start);
    return named(start, start + (closing ? 2 : 1), closing);
  }

  /** The next tag, if only white space comes before it. */
  @Nullable Tag following(int from) {
    int start = foresight < 0 ? from : afterSpace(from);
    Tag tag = foresight < 0 ? null : at(start);
    foresight -= (tag == null ? start : tag.end()) - from;
    return tag;
  }

  /** The end of the element that a tag starts, or {@link #NONE}. */
  int endOf(Tag opening) {
    if (opening.kind() != Tag.Kind.OPENING) {
      return opening.end();
    }
    int depth = 1;
    for (Tag next = opening;
        (next = next(next.end(), tag -> tag.lowerName().equals(opening.lowerName()))) != null; ) {
      depth += next.kind() == Tag.Kind.OPENING ? 1 : next.starts() ? 0 : -1;
      if (depth == 0) {
        return next.end();
      }
    }
    return NONE;
  }

  /** Looks ahead for the first such tag. */
  @Nullable Tag next(int from, Predicate<Tag> wanted) {
    for (int at = from; foresight >= 0; ) {
      int start = source.indexOf('<', at);
      Tag tag = start < 0 ? null : at(start);
      int end = start < 0 ? source.length() : tag == null ? start + 1 : tag.end();
      foresight -= end - at;
      if (start < 0 || (tag != null && wanted.test(tag))) {
        return tag;
      }
      at = end;
    }
    return null;
  }

  /** The offset after the next such text in any case, or {@link #NONE}. */
  int after(String text, int from) {
    Search last = searches.get(text);
    if (patience < 0) {
      return NONE;
    } else if (last != null && last.from <= from && from <= last.found) {
      return last.found + text.length();
    }
    for (int at = from; (at = source.indexOf(text.charAt(0), at)) >= 0; at++) {
      if (startsWith(at, text)) {
        searches.put(text, new Search(from, at));
        budget.spend(at - from);
        return at + text.length();
      }
    }
    patience -= source.length() - from;
    return NONE;
  }

  /** Whether this text stands at an offset, in any case. */
  boolean startsWith(int at, String text) {
    return source.regionMatches(true, at, text, 0, text.length());
  }

  BytesRef slice(int from, int to) {
    return new BytesRef(bytes, base + from, to - from);
  }

  int afterSpace(int from) {
    int at = from;
    while (at < source.length() && isSpace(source.charAt(at))) {
      at++;
    }
    return at;
  }

  static boolean isSpace(int next) {
    return next == ' ' || (next >= '\t' && next <= '\r');
  }

  private @Nullable Tag declaration(int start) {
    // Word's conditional sections are of the form <![if …]>.
    if (startsWith(start, "<![if ") || startsWith(start, "<![endif")) {
      return unnamed(start, after(">", start));
    }
    boolean isDoctype = startsWith(start, "<!doctype");
    int at = start;
    while (isDoctype && ++at < source.length() && "<>".indexOf(source.charAt(at)) < 0) {
      if (source.charAt(at) == '[') {
        int subsetEnd = after("]", at);
        return unnamed(start, subsetEnd == NONE ? NONE : after(">", subsetEnd));
      }
    }
    Tag plain = named(start, start + 2, true);
    return plain == null ? null : unnamed(start, plain.end());
  }

  private @Nullable Tag unnamed(int start, int end) {
    return end == NONE ? null : new Tag(source, start, end, "", "", Tag.Kind.EMPTY, NO_VALUES);
  }

  private @Nullable Tag named(int start, int nameStart, boolean closing) {
    if (!startsName(nameStart)) {
      return null;
    }
    int local = nameStart;
    int at = nameStart;
    for (; at < source.length() && isInName(source.charAt(at)); at++) {
      local = source.charAt(at) == ':' ? at + 1 : local;
    }
    if (at == source.length()
        || !(isSpace(source.charAt(at))
            || source.charAt(at) == '>'
            || source.startsWith("/>", at))) {
      return null;
    }
    int nameEnd = at;
    int[] values = NO_VALUES;
    for (int count = 0, end = source.length();
        (at = nextMark(at, end)) < end && bytes[base + at] != '<';
        at++) {
      if (bytes[base + at] == '>') {
        Tag.Kind kind =
            closing
                ? Tag.Kind.CLOSING
                : bytes[base + at - 1] == '/' ? Tag.Kind.EMPTY : Tag.Kind.OPENING;
        String name = source.substring(local, nameEnd);
        return new Tag(source, start, at + 1, name, name.toLowerCase(Locale.ROOT), kind, values);
      }
      int quote = afterSpace(at + 1);
      if (quote < end && (bytes[base + quote] == '"' || bytes[base + quote] == '\'')) {
        int closingQuote = source.indexOf(bytes[base + quote], quote + 1);
        at = closingQuote < 0 ? end : closingQuote;
        values =
            values.length == count && count < 2 * MOST_ATTRIBUTES
                ? Arrays.copyOf(values, 2 * count + 8)
                : values;
        if (count < values.length) {
          values[count++] = quote;
          values[count++] = at;
        }
      }
    }
    patience -= at - nameEnd;
    return null;
  }

  /** The next {@code <}, {@code =} or {@code >}. */
  private int nextMark(int from, int end) {
    int at = from;
    while (at < end && (bytes[base + at] < '<' || bytes[base + at] > '>')) {
      at++;
    }
    return at;
  }

  private boolean startsName(int at) {
    return at < source.length()
        && (bytes[base + at] == '_'
            || Character.isLetter(
                Utf8.codePoint(Utf8.read(bytes, base + at, base + source.length()))));
  }

  private static boolean isInName(char next) {
    return next >= 0x80
        || Character.isLetterOrDigit(next)
        || next == '-'
        || next == '_'
        || next == ':'
        || next == '.';
  }
}
