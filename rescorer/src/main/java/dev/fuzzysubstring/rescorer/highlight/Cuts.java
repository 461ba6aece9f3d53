package dev.fuzzysubstring.rescorer.highlight;

import dev.fuzzysubstring.engine.symbols.WordChars;
import dev.fuzzysubstring.rescorer.text.CharClasses;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a fragment's context may end: at a space if there is one, and never inside a character or
 * entity.
 */
final class Cuts {
  private static final Pattern ENTITY = Pattern.compile("&#?\\w{1,10};");
  private static final int MAX_ENTITY_LENGTH = 13;

  /** Text that goes on longer without a space is not in words, and may be cut anywhere. */
  private static final int LONGEST_WORD = 30;

  private Cuts() {}

  /**
   * The best cut between the two offsets, as near to {@code outer} as may be.
   *
   * @param inner the edge of what must stay; on either side of {@code outer}
   */
  static int between(String value, int inner, int outer) {
    int inward = Integer.signum(inner - outer);
    int cut = outer;
    while (cut != inner && !isAtSpace(value, cut)) {
      cut += inward;
    }
    if (cut == inner || Math.abs(cut - outer) > LONGEST_WORD) {
      cut = outer;
      while (cut != inner && isInsideSomething(value, cut)) {
        cut += inward;
      }
    }
    while (cut != inner && CharClasses.isSpace(value.charAt(inward > 0 ? cut : cut - 1))) {
      cut += inward;
    }
    return cut;
  }

  private static boolean isAtSpace(String value, int cut) {
    return cut == 0
        || cut == value.length()
        || CharClasses.isSpace(value.charAt(cut - 1))
        || CharClasses.isSpace(value.charAt(cut));
  }

  private static boolean isInsideSomething(String value, int cut) {
    if (Character.isLowSurrogate(value.charAt(cut)) || WordChars.isMark(value.codePointAt(cut))) {
      return true;
    }
    Matcher entity =
        ENTITY
            .matcher(value)
            .region(
                Math.max(0, cut - MAX_ENTITY_LENGTH),
                Math.min(value.length(), cut + MAX_ENTITY_LENGTH));
    return entity.results().anyMatch(found -> found.start() < cut && cut < found.end());
  }
}
