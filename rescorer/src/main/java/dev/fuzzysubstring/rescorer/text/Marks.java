package dev.fuzzysubstring.rescorer.text;

import java.text.Normalizer;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How marks behave in normalisation. The JDK has the data, but shows it only by normalising. */
final class Marks {
  /** It sorts after every other mark. */
  private static final String LAST_IN_ORDER = "\u0345";

  private Marks() {}

  /** Whether it may change places with a mark beside it. */
  static boolean reorders(int codePoint) {

    return CharClasses.isMark(codePoint)
        && (codePoint == LAST_IN_ORDER.charAt(0)
            || !Normalizer.isNormalized(
                LAST_IN_ORDER + Character.toString(codePoint), Normalizer.Form.NFD));
  }

  /** Whether it may merge with what is before it into one character. */
  static boolean composes(int mark) {
    return Composing.MARKS.contains(mark);
  }

  /** Worked out when text first has a mark. */
  private static final class Composing {
    static final Set<Integer> MARKS =
        IntStream.range(0xC0, 0x20000)
            .mapToObj(Character::toString)
            .filter(text -> Normalizer.isNormalized(text, Normalizer.Form.NFC))
            .flatMap(
                text ->
                    Normalizer.normalize(text, Normalizer.Form.NFD).codePoints().skip(1).boxed())
            .collect(Collectors.toUnmodifiableSet());
  }
}
