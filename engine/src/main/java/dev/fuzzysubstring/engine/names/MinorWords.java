package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.costs.CostTable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The titles, particles and legal forms, which count little in a name. Requests rely on this list,
 * so it never changes. The reference gives it.
 */
final class MinorWords {
  enum Kind {
    /** No minor word. */
    NONE,
    TITLE_OR_PARTICLE,
    /** It stays at the end when a name is turned round, as a legal form after a comma does. */
    SUFFIX,
    LEGAL_FORM
  }

  /** The most words that a legal form is written in, and the most letters that it has. */
  static final int MOST_WORDS = 6;

  static final int MOST_LETTERS = 41;

  private static final String TITLES =
      "mr mrs ms miss mme dr prof sir hon rev sen senator gen col capt haji hajji mullah maulana"
          + " sheikh sheik shaikh shaykh";

  private static final String PARTICLES =
      "al el ul bin ben ibn bint de del della di da dos das du des la le los las van von der den"
          + " the of and for in";

  /** Those of several words are written without their spaces. */
  private static final String LEGAL_FORMS =
      "co company corp corporation inc incorporated ltd limited llc limitedliabilitycompany llp lp"
          + " plc pte pty fze ag aktiengesellschaft gmbh gesellschaftmitbeschrankterhaftung kg bv"
          + " nv oy sa sas sarl srl sl sadecv ltda cia spzoo jsc ojsc cjsc pjsc"
          + " jointstockcompany openjointstockcompany closedjointstockcompany"
          + " publicjointstockcompany ooo oao zao pao obshchestvosogranichennoiotvetstvennostyu ооо"
          + " оао зао пао";

  /** These words show that a name is no person's. */
  private static final Set<String> OF_ORGANISATIONS =
      Set.of(
          ("administration agency army association bank board brigade bureau center centre"
               + " commission committee council department exchange force forces foundation front"
               + " fund group industries institute ministry movement office organisation"
               + " organization party service services society trust union university the of and"
               + " for")
              .split(" ", -1));

  private static final Map<String, Kind> KINDS = new HashMap<>();

  /** A bit for the letters and the length of each. */
  private static final BitSet SKETCHES = new BitSet();

  static {
    add(TITLES + " " + PARTICLES, Kind.TITLE_OR_PARTICLE);
    add("jr sr", Kind.SUFFIX);
    add(LEGAL_FORMS, Kind.LEGAL_FORM);
  }

  private MinorWords() {}

  /** Whether a particle is likelier a name of its own where it comes first. */
  static boolean isAlsoGivenName(String word) {
    return Set.of("ben", "della", "le", "van").contains(word.toLowerCase(Locale.ROOT));
  }

  static boolean showsOrganisation(String word) {
    return OF_ORGANISATIONS.contains(word.toLowerCase(Locale.ROOT));
  }

  /** False for nearly all other words, by a sketch and a length alone. */
  static boolean mayHave(long sketch, int letters) {
    return SKETCHES.get(bitOf(sketch, letters));
  }

  /** What {@code letters[from, to)} are, in capitals or not. */
  static Kind of(int[] letters, int from, int to) {
    StringBuilder small = new StringBuilder(to - from);
    for (int k = from; k < to; k++) {
      small.appendCodePoint(Character.toLowerCase(letters[k]));
    }
    return KINDS.getOrDefault(small.toString(), Kind.NONE);
  }

  private static void add(String words, Kind kind) {
    for (String word : words.split(" ", -1)) {
      KINDS.put(word, kind);
      SKETCHES.set(
          bitOf(CostTable.NONE.inWords.sketchOf(word.codePoints().toArray()), word.length()));
    }
  }

  private static int bitOf(long sketch, int letters) {
    return (((int) sketch + 0x632BE5AB * letters) * 0x9E3779B9) >>> 18;
  }
}
