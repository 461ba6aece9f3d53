package dev.fuzzysubstring.rescorer.internal.text;

import dev.fuzzysubstring.rescorer.Ignore;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What the {@link FoldingRules} make of each code point on its own, worked out on first sight. */
final class FoldingTable {
  /** The bits that hold the result, if that is one code point. */
  static final int CODE_POINT = (1 << 21) - 1;

  static final int SINGLE = 1 << 21;
  static final int DROPPED = 1 << 22;

  /** It belongs to the letter before it. */
  static final int MARK = 1 << 23;

  /** A Hangul vowel or final consonant, which belongs to what is before it if they compose. */
  static final int JAMO = 1 << 24;

  static final int SPACE = 1 << 25;
  static final int PUNCTUATION = 1 << 26;
  private static final int KNOWN = 1 << 27;

  /** The planes up to the common ideograph extensions. The rest is too rare to remember. */
  private static final int REMEMBERED = 0x30000;

  private static final Map<Set<Ignore>, FoldingTable> TABLES = new ConcurrentHashMap<>();

  private final FoldingRules rules;
  // Threads race to write equal values, which is harmless.
  private final int[] entries = new int[REMEMBERED];

  private FoldingTable(Set<Ignore> ignore) {
    rules = new FoldingRules(ignore);
  }

  static FoldingTable of(Set<Ignore> ignore) {
    Set<Ignore> relevant = EnumSet.of(Ignore.TYPOGRAPHY, Ignore.CASE, Ignore.ACCENTS);
    relevant.retainAll(ignore);
    return TABLES.computeIfAbsent(relevant, FoldingTable::new);
  }

  FoldingRules rules() {
    return rules;
  }

  int get(int codePoint) {
    int entry = codePoint < entries.length ? entries[codePoint] : 0;
    return entry != 0 ? entry : learn(codePoint);
  }

  private int learn(int codePoint) {
    int entry = compute(codePoint);
    if (codePoint < entries.length) {
      entries[codePoint] = entry;
    }
    return entry;
  }

  /** The entry of a symbol that is already folded. */
  static int ofFolded(int symbol) {
    return symbol
        | SINGLE
        | (FoldingRules.isSpace(symbol) ? SPACE : 0)
        | (FoldingRules.isPunctuation(symbol) ? PUNCTUATION : 0);
  }

  private int compute(int codePoint) {
    String text = Character.toString(codePoint);
    String decomposed = rules.decompose(text);
    if (decomposed.isEmpty()) {
      return KNOWN | DROPPED;
    }
    int first = decomposed.codePointAt(0);
    int attachment =
        FoldingRules.isMark(first) ? MARK : (first >= 0x1161 && first <= 0x11C2 ? JAMO : 0);
    int[] folded = rules.fold(text).codePoints().toArray();
    return KNOWN | attachment | (folded.length == 1 ? ofFolded(folded[0]) : 0);
  }
}
