package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.names.MinorWords.Kind;
import java.util.List;
import java.util.stream.Stream;

/**
 * A name as it was read: its words in their own order, which has the given names first.
 *
 * @param familyStart the first word of the family name, or of the particles before it
 * @param suffixStart the first of the words such as Jr. or Inc. that follow a comma at the end
 * @param isPerson false if it has a legal form, ends in a letter or a number, or has a word such as
 *     "bank" and no comma
 * @param writtenTurned whether the name was written with its family name first
 * @param turnedPlainly whether it was so written without a comma
 * @param widestGap the most symbols that stood between two words
 */
public record NameParts(
    List<Word> words,
    int first,
    int family,
    int familyStart,
    int suffixStart,
    boolean isPerson,
    boolean writtenTurned,
    boolean turnedPlainly,
    int widestGap) {
  /** A longer name is turned round only at its family name, which bounds the work on it. */
  private static final int MOST_FREELY_TURNED = 5;

  /** A word, and whether a comma, or any stop, stands before it. */
  public record Word(String text, Kind kind, boolean afterComma, boolean afterStop) {
    public boolean isMinor() {
      return kind != Kind.NONE;
    }

    /** Whether it is such as Jr. or Inc. */
    boolean mayFollowComma() {
      return kind == Kind.SUFFIX || kind == Kind.LEGAL_FORM;
    }

    /** Whether it is spelt as a minor word, though it may count in full, as in "LANSING, Mr." */
    boolean looksMinor() {
      int[] letters = text.codePoints().toArray();
      return MinorWords.of(letters, 0, letters.length) != Kind.NONE;
    }

    Word as(Kind other) {
      return new Word(text, other, afterComma, afterStop);
    }

    boolean isOneLetter() {
      return isInitial(text);
    }

    /** Whether it takes no edits. */
    boolean isFixed() {
      return isOneLetter() || hasDigit();
    }

    boolean hasDigit() {
      for (int at = 0; at < text.length(); at++) {
        if (Character.isDigit(text.codePointAt(at))) {
          return true;
        }
      }
      return false;
    }
  }

  /** Reads a name. Fails if it has no word, or is too long. */
  public static NameParts of(int[] query) {
    return NameReader.read(query);
  }

  /** Whether a word is one letter of an alphabet. */
  public static boolean isInitial(String word) {
    return word.codePointCount(0, word.length()) == 1 && Words.canBeInitial(word.codePointAt(0));
  }

  /** Whether a word may be paired with an initial. */
  boolean isGiven(int word) {
    return isPerson
        && word < familyStart
        && !words.get(word).isMinor()
        && !words.get(word).hasDigit();
  }

  /** The main word that is an initial or has a digit, as {@link Term#mains} gives it, or 0. */
  int fixedMain() {
    return first == family
        ? 0
        : words.get(first).isFixed() ? Term.FIRST : words.get(family).isFixed() ? Term.FAMILY : 0;
  }

  /** Whether a text may start with this word, and have those before it after the others. */
  boolean mayTurnAt(int word) {
    boolean isShort = suffixStart <= MOST_FREELY_TURNED;
    return word == 0
        || (word == familyStart && (isPerson || writtenTurned))
        || (isShort && (isPerson || !isTurnedAt(word)));
  }

  /** Whether that does more than move a legal form from one end to the other. */
  boolean isTurnedAt(int word) {
    return Stream.of(words.subList(0, word), words.subList(word, suffixStart))
        .noneMatch(side -> side.stream().allMatch(each -> each.kind == Kind.LEGAL_FORM));
  }
}
