package dev.fuzzysubstring.rescorer.text;

import org.jspecify.annotations.Nullable;

/** What {@code typography} makes of a character, beyond its compatibility decomposition. */
final class Typography {
  private static final int TATWEEL = 0x0640;

  // Unicode's Quotation_Mark, which the JDK lacks; the ornaments of that name; primes; the okina.
  private static final String SINGLE_QUOTES = "‘’‚‛‹›❛❜❟❮❯′‵ʹʻ";
  private static final String DOUBLE_QUOTES = "«»“”„‟⹂「」『』〝〞〟❝❞❠🙶🙷🙸″‶ʺ";

  /** Unicode's Dash, as far as it is not dash punctuation and does not decompose. */
  private static final String OTHER_DASHES = "⁓−";

  private Typography() {}

  /** Each version has its own rules, and then those of the one before. */
  static String plain(int codePoint, int version) {
    String plain = version >= 3 ? sinceThree(codePoint) : null;
    plain = plain == null && version >= 2 ? sinceTwo(codePoint) : plain;
    return plain == null ? sinceOne(codePoint) : plain;
  }

  static boolean isQuote(int codePoint) {
    return SINGLE_QUOTES.indexOf(codePoint) >= 0 || DOUBLE_QUOTES.indexOf(codePoint) >= 0;
  }

  private static @Nullable String sinceThree(int codePoint) {
    if (isQuote(codePoint)) {
      return SINGLE_QUOTES.indexOf(codePoint) >= 0 ? "'" : "\"";
    } else if (Character.getType(codePoint) == Character.DASH_PUNCTUATION
        || OTHER_DASHES.indexOf(codePoint) >= 0) {
      return "-";
    } else if (Character.isISOControl(codePoint) && !CharClasses.isSpace(codePoint)) {
      return "";
    }
    return codePoint == '⁄' ? "/" : null;
  }

  private static @Nullable String sinceTwo(int codePoint) {
    if (CharClasses.isIgnorable(codePoint) || codePoint == TATWEEL) {
      return "";
    } else if (Character.isDigit(codePoint)) {
      return Integer.toString(Character.digit(codePoint, 10));
    }
    return switch (codePoint) {
      case 'œ' -> "oe";
      case 'Œ' -> "OE";
      case 'æ' -> "ae";
      case 'Æ' -> "AE";
      case 'ʼ', '´', 0x05F3 -> "'"; // The last is the Hebrew geresh.
      case 0x05F4 -> "\""; // Gershayim.
      case 0x05BE -> "-"; // Maqaf.
      case 0x06CC, 0x0649 -> "\u064A"; // Persian yeh and alef maksura, as yeh.
      case 0x06A9 -> "\u0643"; // Persian kaf.
      default -> null;
    };
  }

  private static String sinceOne(int codePoint) {
    return switch (codePoint) {
      case 0x00AD, 0x200B, 0x2060, 0xFEFF -> ""; // Soft hyphen; zero-width spaces; byte-order mark.
      case '‘', '’', '‚', '‛', '′' -> "'";
      case '“', '”', '„', '‟' -> "\"";
      case '‐', '‒', '–', '—', '―', '−' -> "-";
      default -> Character.toString(codePoint);
    };
  }
}
