package dev.fuzzysubstring.engine.symbols;

/** The kinds of code point that words and their edges go by. */
public final class WordChars {
  /** The long vowel sign and the voicing marks, which both kinds of kana share. */
  private static final String SHARED_KANA = "ー\uFF70\u3099\u309A\uFF9E\uFF9F";

  // A bit for each character of the lower and the upper half of ASCII.
  private static final long DIGITS = 0x03FF_0000_0000_0000L;
  private static final long LETTERS = 0x07FF_FFFE_07FF_FFFEL;

  private WordChars() {}

  public static boolean isMark(int codePoint) {
    int type = Character.getType(codePoint);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK;
  }

  /** A letter, digit or mark, of any script. */
  public static boolean isSpelt(int codePoint) {
    return Symbols.isNarrow(codePoint)
        ? ((codePoint < 64 ? DIGITS : LETTERS) >>> codePoint & 1) != 0
        : Character.isLetterOrDigit(codePoint) || isMark(codePoint);
  }

  /** A letter, digit or mark, unless of a script that is written without spaces. */
  public static boolean isWordPart(int codePoint) {
    if (!isSpelt(codePoint) || codePoint < 0x0E00) {
      return isSpelt(codePoint);
    }
    return switch (Character.UnicodeScript.of(codePoint)) {
      case HAN, HIRAGANA, KATAKANA, THAI, LAO, KHMER, MYANMAR -> false;
      default -> SHARED_KANA.indexOf(codePoint) < 0;
    };
  }

  /** Korean writes particles onto the noun, so a name may end after any Hangul syllable. */
  public static boolean mayPrecedeParticle(int codePoint) {
    return codePoint >= '가' && codePoint <= '힣';
  }
}
