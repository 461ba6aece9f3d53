package dev.fuzzysubstring.rescorer.text;

import dev.fuzzysubstring.engine.symbols.WordChars;
import java.text.Normalizer;
import java.util.BitSet;

/** How marks behave in normalisation. The JDK has the data, but shows it only by normalising. */
final class Marks {
  /** The mark that normalising sorts after every other. */
  private static final String LAST_IN_ORDER = "\u0345";

  private Marks() {}

  /** Whether it may change places with a mark beside it. */
  static boolean reorders(int codePoint) {

    return WordChars.isMark(codePoint)
        && (codePoint == LAST_IN_ORDER.charAt(0)
            || !Normalizer.isNormalized(
                LAST_IN_ORDER + Character.toString(codePoint), Normalizer.Form.NFD));
  }

  /** Whether it may merge with what is before it into one character. */
  static boolean composes(int mark) {
    return Composing.MARKS.get(mark);
  }

  /** Whether it has marks in it, or may merge with one after it. */
  static boolean takesMarks(int letter) {
    return Composing.LETTERS.get(letter);
  }

  /** Worked out when text first has a mark. */
  private static final class Composing {
    static final BitSet LETTERS = new BitSet();
    static final BitSet MARKS = new BitSet();

    static {
      for (int whole = 0xC0; whole < 0x20000; whole++) {
        String text = Character.toString(whole);
        if (!Normalizer.isNormalized(text, Normalizer.Form.NFD)
            && Normalizer.isNormalized(text, Normalizer.Form.NFC)) {
          String parts = Normalizer.normalize(text, Normalizer.Form.NFD);
          LETTERS.set(whole);
          LETTERS.set(parts.codePointAt(0));
          parts.codePoints().skip(1).forEach(MARKS::set);
        }
      }
    }
  }
}
