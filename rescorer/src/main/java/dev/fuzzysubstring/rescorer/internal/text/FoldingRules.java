package dev.fuzzysubstring.rescorer.internal.text;

import dev.fuzzysubstring.rescorer.Ignore;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What {@code typography}, {@code case} and {@code accents} do to a string: the plain definition,
 * on the JDK's Unicode data.
 */
public final class FoldingRules {
  /** Indexed n-grams record this. Raise it with any change to what folding produces. */
  public static final int VERSION = 1;

  /** A base letter, then those whose stroke, bar, hook or tail Unicode does not decompose. */
  private static final String UNDECOMPOSED =
      "bƀƃɓ cƈȼ dđƌɖɗ eɇ fƒ gǥɠ hħɦ iıɨ jɉ kƙ lłƚɫɭ mɱ nɲɳ oø pƥ qɋ rɍɽ sʂ tŧƭʈ vʋ yƴɏ zƶȥʐ"
          + " гґғӷ жҗ зҙ кқҝҟӄ лӆԓ мӎ нңӈӊ пԥ сҫ тҭ хҳӽӿ чҷҹ";

  private static final Map<Integer, Integer> BASE_LETTERS = baseLetters();

  private final boolean typography;
  private final boolean letterCase;
  private final boolean accents;

  public FoldingRules(Set<Ignore> ignore) {
    typography = ignore.contains(Ignore.TYPOGRAPHY);
    letterCase = ignore.contains(Ignore.CASE);
    accents = ignore.contains(Ignore.ACCENTS);
  }

  public String fold(String text) {
    String folded = decompose(text);
    if (letterCase) {
      folded = foldCase(folded);
    }
    if (accents) {
      folded = stripAccents(folded);
    }
    return Normalizer.normalize(folded, Normalizer.Form.NFC);
  }

  /** The first step, which also applies {@code typography}. */
  String decompose(String text) {
    if (!typography) {
      return Normalizer.normalize(text, Normalizer.Form.NFD);
    }
    StringBuilder plain = new StringBuilder();
    for (char c : Normalizer.normalize(text, Normalizer.Form.NFKD).toCharArray()) {
      switch (c) {
        case 0x00AD,
            0x200B,
            0x2060,
            0xFEFF -> {} // Soft hyphen; zero-width spaces; byte-order mark.
        case '‘', '’', '‚', '‛', '′' -> plain.append('\'');
        case '“', '”', '„', '‟' -> plain.append('"');
        case '‐', '‒', '–', '—', '―', '−' -> plain.append('-');
        default -> plain.append(c);
      }
    }
    return plain.toString();
  }

  public static boolean isMark(int codePoint) {
    int type = Character.getType(codePoint);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK;
  }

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

  /**
   * The JDK has no case folding, but lower, upper, lower on each code point alone gives the same
   * classes. The exception is the dotless i, which Unicode keeps apart from i.
   */
  private static String foldCase(String text) {
    StringBuilder folded = new StringBuilder();
    text.codePoints()
        .mapToObj(Character::toString)
        .forEach(
            letter ->
                folded.append(
                    letter.equals("ı")
                        ? letter
                        : letter
                            .toLowerCase(Locale.ROOT)
                            .toUpperCase(Locale.ROOT)
                            .toLowerCase(Locale.ROOT)));
    return folded.toString();
  }

  private static String stripAccents(String text) {
    StringBuilder stripped = new StringBuilder();
    boolean onAlphabeticBase = false;
    for (int codePoint : text.codePoints().toArray()) {
      if (!isMark(codePoint)) {
        Character.UnicodeScript script = Character.UnicodeScript.of(codePoint);
        onAlphabeticBase =
            script == Character.UnicodeScript.LATIN
                || script == Character.UnicodeScript.GREEK
                || script == Character.UnicodeScript.CYRILLIC;
        stripped.appendCodePoint(BASE_LETTERS.getOrDefault(codePoint, codePoint));
      } else if (!onAlphabeticBase) {
        stripped.appendCodePoint(codePoint);
      }
    }
    return stripped.toString();
  }

  private static Map<Integer, Integer> baseLetters() {
    Map<Integer, Integer> bases = new HashMap<>();
    for (String group : UNDECOMPOSED.split(" ", -1)) {
      int base = group.charAt(0);
      group
          .chars()
          .skip(1)
          .forEach(
              letter -> {
                bases.put(letter, base);
                bases.put(Character.toUpperCase(letter), Character.toUpperCase(base));
              });
    }
    return Map.copyOf(bases);
  }
}
