package dev.fuzzysubstring.rescorer.text;

import dev.fuzzysubstring.engine.symbols.WordChars;
import dev.fuzzysubstring.rescorer.Ignore;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What the options for single letters do to a string: the plain definition, on the JDK's Unicode
 * data.
 *
 * <p>Each rule says since which version it applies. So this also folds as any earlier release did,
 * which a query needs to meet the grams that that wrote.
 */
public final class FoldingRules {
  /** The last version that changed anything for text without markup. */
  public static final int VERSION_OF_LETTERS = 3;

  /** Indexed n-grams record this. Raise it with any change to what folding produces. */
  public static final int VERSION = 5;

  /** A base letter, then those whose stroke, bar, hook or tail Unicode does not decompose. */
  private static final String UNDECOMPOSED =
      "bƀƃɓ cƈȼ dđƌɖɗ eɇ fƒ gǥɠ hħɦ iıɨ jɉ kƙ lłƚɫɭ mɱ nɲɳ oø pƥ qɋ rɍɽ sʂ tŧƭʈ vʋ yƴɏ zƶȥʐ"
          + " гґғӷ жҗ зҙ кқҝҟӄ лӆԓ мӎ нңӈӊ пԥ сҫ тҭ хҳӽӿ чҷҹ";

  /** Alef with a wasla or a wavy hamza, which Unicode does not decompose either. */
  private static final String MARKED_ALEFS = "\u0671\u0672\u0673";

  /** They only choose between forms of a letter, as for a chillu. */
  private static final String JOINERS = "\u200C\u200D";

  private static final int ALEF = 0x0627;

  private static final Map<Integer, Integer> BASE_LETTERS = baseLetters();

  private final int version;
  private final boolean typography;
  private final boolean letterCase;
  private final boolean accents;
  private final boolean variants;
  private final boolean homoglyphs;

  public FoldingRules(Set<Ignore> ignore, int version) {
    this.version = version;
    typography = ignore.contains(Ignore.TYPOGRAPHY);
    letterCase = ignore.contains(Ignore.CASE);
    accents = ignore.contains(Ignore.ACCENTS);
    variants = ignore.contains(Ignore.VARIANTS);
    homoglyphs = ignore.contains(Ignore.HOMOGLYPHS);
  }

  /**
   * Whether {@code markup} knows subtitles and the formats of OCR. Versions 3 and 4 misread some of
   * those, but only queries are folded by them now, so that is not imitated.
   */
  boolean readsMarkupFormats() {
    return version >= 3;
  }

  public String fold(String text) {
    String folded = decompose(text);
    if (letterCase) {
      folded = foldCase(folded);
    }
    if (accents) {
      folded = stripAccents(folded);
    }
    if (variants) {
      folded = Letters.replace(folded, Letters.BY_VARIANT);
    }
    if (homoglyphs) {
      folded = Letters.replace(folded, Letters.BY_HOMOGLYPH);
    }
    return Normalizer.normalize(folded, Normalizer.Form.NFC);
  }

  /** Whether a soft hyphen at the end of a line takes that and the indent with it. */
  boolean joinsSoftHyphens() {
    return typography && since(3);
  }

  /** The first step, which also applies {@code typography} and takes out spacing accents. */
  String decompose(String text) {
    StringBuilder plain = new StringBuilder();
    for (int codePoint : Normalizer.normalize(text, Normalizer.Form.NFD).codePoints().toArray()) {
      if (typography) {
        expand(codePoint)
            .codePoints()
            .mapToObj(part -> Typography.plain(part, version))
            .forEach(plain::append);
      } else if (!variants || JOINERS.indexOf(codePoint) < 0) {
        plain.appendCodePoint(codePoint);
      }
    }
    if (accents && since(2)) {
      plain =
          plain
              .codePoints()
              .filter(codePoint -> !CharClasses.isSpacingAccent(codePoint))
              .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append);
    }
    return Normalizer.normalize(plain, Normalizer.Form.NFD);
  }

  /**
   * The compatibility decomposition, except where that would part a word with a space and a mark.
   */
  private String expand(int codePoint) {
    String expanded = Normalizer.normalize(Character.toString(codePoint), Normalizer.Form.NFKD);
    if (since(3) && Typography.isQuote(codePoint)) {
      // A double prime would become two single ones.
      return Character.toString(codePoint);
    } else if (!since(2) || expanded.length() == 1 || expanded.charAt(0) != ' ') {
      return expanded;
    }
    // The full-width macron, and the dashed and wavy overlines, are forms of other spacing marks.
    return codePoint == '￣'
        ? "¯"
        : codePoint >= '﹉' && codePoint <= '﹌' ? "‾" : Character.toString(codePoint);
  }

  private boolean since(int first) {
    return version >= first;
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

  private String stripAccents(String text) {
    StringBuilder stripped = new StringBuilder();
    boolean baseLosesMarks = false;
    for (int codePoint : text.codePoints().toArray()) {
      if (!WordChars.isMark(codePoint)) {
        baseLosesMarks =
            switch (Character.UnicodeScript.of(codePoint)) {
              case LATIN, GREEK, CYRILLIC -> true;
              case ARABIC, HEBREW -> since(2);
              default -> false;
            };
        stripped.appendCodePoint(
            since(2) && MARKED_ALEFS.indexOf(codePoint) >= 0
                ? ALEF
                : BASE_LETTERS.getOrDefault(codePoint, codePoint));
      } else if (since(2) ? !isAccent(codePoint, baseLosesMarks) : !baseLosesMarks) {
        stripped.appendCodePoint(codePoint);
      }
    }
    return stripped.toString();
  }

  /** Marks of a script of their own, such as Indic vowels, count wherever they stand. */
  private static boolean isAccent(int mark, boolean baseLosesMarks) {
    Character.UnicodeScript script = Character.UnicodeScript.of(mark);
    return CharClasses.isHebrewOrArabicMark(mark)
        || (baseLosesMarks
            && (script == Character.UnicodeScript.INHERITED
                || script == Character.UnicodeScript.CYRILLIC));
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
