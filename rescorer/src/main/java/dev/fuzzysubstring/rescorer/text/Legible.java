package dev.fuzzysubstring.rescorer.text;

import dev.fuzzysubstring.engine.work.Budget;
import dev.fuzzysubstring.rescorer.text.offsets.OffsetMap;
import dev.fuzzysubstring.rescorer.text.offsets.Range;

/**
 * A text without its layout: white space is single spaces, and there is none at either end. A soft
 * hyphen at the end of a line joins the halves of its word.
 *
 * @param origins where each of its UTF-16 units is in the text that it was made from
 */
public record Legible(String text, OffsetMap origins) {
  private static final char SOFT_HYPHEN = '\u00AD';

  private static final char BYTE_ORDER_MARK = '\uFEFF';

  public static Legible of(String plain, Budget budget) {
    budget.spend(5L * plain.length());
    StringBuilder text = new StringBuilder();
    OffsetMap origins = new OffsetMap(budget);
    for (int at = 0, next; at < plain.length(); at = next) {
      char first = plain.charAt(at);
      boolean isSpace = CharClasses.isSpace(first);
      next = isSpace || first == SOFT_HYPHEN ? afterSpace(plain, at + 1) : at + 1;
      if (first == BYTE_ORDER_MARK) {
        continue;
      } else if (first == SOFT_HYPHEN
          && plain.substring(at, next).chars().anyMatch(c -> c == '\n' || c == '\r')) {
        continue;
      }
      next = isSpace ? next : at + 1;
      if (!isSpace || (!text.isEmpty() && next < plain.length())) {
        origins.place(text.length(), at, next);
        text.append(isSpace ? ' ' : first);
      }
    }
    return new Legible(text.toString(), origins);
  }

  /** What has become of a part of the text that this was made from. */
  public Range rangeOf(Range plain) {
    return origins.itemsIn(plain, text.length());
  }

  private static int afterSpace(String text, int from) {
    int at = from;
    while (at < text.length() && CharClasses.isSpace(text.charAt(at))) {
      at++;
    }
    return at;
  }
}
