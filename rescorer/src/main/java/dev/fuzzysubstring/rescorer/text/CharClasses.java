package dev.fuzzysubstring.rescorer.text;

import dev.fuzzysubstring.engine.symbols.WordChars;
import java.util.Arrays;

/** The kinds of character that folding goes by. */
public final class CharClasses {
  /** Unicode's Default_Ignorable_Code_Point, as first and last of each range. The JDK lacks it. */
  private static final int[] IGNORABLE = {
    0x00AD, 0x00AD, 0x034F, 0x034F, 0x061C, 0x061C, 0x115F, 0x1160, 0x17B4, 0x17B5, 0x180B, 0x180F,
    0x200B, 0x200F, 0x202A, 0x202E, 0x2060, 0x206F, 0x3164, 0x3164, 0xFE00, 0xFE0F, 0xFEFF, 0xFEFF,
    0xFFA0, 0xFFA0, 0xFFF0, 0xFFF8, 0x1BCA0, 0x1BCA3, 0x1D173, 0x1D17A, 0xE0000, 0xE0FFF
  };

  /** The blocks of Hebrew and Arabic. Most of their marks have no script of their own. */
  private static final int[] HEBREW_AND_ARABIC = {
    0x0590, 0x06FF, 0x0870, 0x08FF, 0xFB1E, 0xFB1E, 0x10EC0, 0x10EFF
  };

  /**
   * Latin and Greek accents, and Arabic vowels, as characters of their own. Not ASCII's ^, ` and ~.
   */
  private static final String SPACING_ACCENTS =
      "¨¯´¸ˆˇˉˊˋ˘˙˚˛˜˝\u037A\u0384\u1FBD\u1FBF\u1FC0\u1FFE"
          + "\uFC5E\uFC5F\uFC60\uFC61\uFC62\uFC63\uFE70\uFE72\uFE74\uFE76\uFE78\uFE7A\uFE7C\uFE7E";

  private CharClasses() {}

  /** Unicode's White_Space property. */
  public static boolean isSpace(int codePoint) {
    return Character.isSpaceChar(codePoint)
        || (codePoint >= '\t' && codePoint <= '\r')
        || codePoint == 0x85;
  }

  public static boolean isPunctuation(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONNECTOR_PUNCTUATION,
          Character.DASH_PUNCTUATION,
          Character.START_PUNCTUATION,
          Character.END_PUNCTUATION,
          Character.INITIAL_QUOTE_PUNCTUATION,
          Character.FINAL_QUOTE_PUNCTUATION,
          Character.OTHER_PUNCTUATION ->
          true;
      default -> false;
    };
  }

  static boolean isIgnorable(int codePoint) {
    return isIn(IGNORABLE, codePoint);
  }

  static boolean isHebrewOrArabicMark(int codePoint) {
    return WordChars.isMark(codePoint) && isIn(HEBREW_AND_ARABIC, codePoint);
  }

  static boolean isSpacingAccent(int codePoint) {
    return SPACING_ACCENTS.indexOf(codePoint) >= 0;
  }

  private static boolean isIn(int[] ranges, int codePoint) {
    int index = Arrays.binarySearch(ranges, codePoint);
    return index >= 0 || (-1 - index) % 2 == 1;
  }
}
