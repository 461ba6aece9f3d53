package dev.fuzzysubstring.rescorer.text;

import dev.fuzzysubstring.engine.symbols.WordChars;
import dev.fuzzysubstring.rescorer.Ignore;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the {@link FoldingRules} make of each code point on its own, worked out on first sight. */
final class FoldingTable {
  /** The bits that hold the result, if that is one code point. */
  static final int CODE_POINT = (1 << 21) - 1;

  static final int SINGLE = 1 << 21;
  static final int DROPPED = 1 << 22;

  /** A mark, which belongs to the letter before it. */
  static final int MARK = 1 << 23;

  /** A Hangul vowel or final consonant, which belongs to what is before it if they compose. */
  static final int JAMO = 1 << 24;

  static final int SPACE = 1 << 25;
  static final int PUNCTUATION = 1 << 26;

  /** A mark that goes whatever it is on, and leaves the rest of its cluster as it is. */
  static final int VANISHES = 1 << 27;

  /** A mark that is always itself and changes nothing else, but perhaps for the order of marks. */
  static final int INERT = 1 << 28;

  /** What {@code hyphens} takes out between letters. */
  static final int HYPHEN = 1 << 29;

  /** A mark that may change places with another. */
  static final int ORDERED = 1 << 30;

  private static final int KNOWN = 1 << 31;

  /** The planes up to the common ideograph extensions. The rest is too rare to remember. */
  private static final int REMEMBERED = 0x30000;

  /**
   * Room for folded clusters. Scripts with marks on most letters have a few hundred common ones.
   */
  private static final int CLUSTER_SLOTS = 1 << 12;

  private static final int LONGEST_REMEMBERED = 8;

  private record Key(Set<Ignore> ignore, int version) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cluster(String text, int[] entries) {}

  private static final Map<Key, FoldingTable> TABLES = new ConcurrentHashMap<>();

  private final FoldingRules rules;
  // Threads race to write equal values, which is harmless.
  private final int[] entries = new int[REMEMBERED];

  private final @Nullable Cluster[] clusters = new Cluster[CLUSTER_SLOTS];

  final SyllableParts syllableParts = new SyllableParts(this);

  private FoldingTable(Key key) {
    rules = new FoldingRules(key.ignore, key.version);
  }

  static FoldingTable of(Set<Ignore> ignore, int version) {
    Set<Ignore> relevant =
        EnumSet.of(
            Ignore.TYPOGRAPHY, Ignore.CASE, Ignore.ACCENTS, Ignore.VARIANTS, Ignore.HOMOGLYPHS);
    relevant.retainAll(ignore);
    return TABLES.computeIfAbsent(
        new Key(relevant, Math.min(version, FoldingRules.VERSION_OF_LETTERS)), FoldingTable::new);
  }

  FoldingRules rules() {
    return rules;
  }

  int get(int codePoint) {
    int entry = codePoint < entries.length ? entries[codePoint] : 0;
    return entry != 0 ? entry : learn(codePoint);
  }

  /** The entries of the symbols that a cluster folds to. Not to be written to. */
  int[] fold(String cluster) {
    int slot =
        (cluster.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(CLUSTER_SLOTS - 1);
    Cluster known = clusters[slot];
    if (known == null || !known.text.equals(cluster)) {
      known =
          new Cluster(
              cluster, rules.fold(cluster).codePoints().map(FoldingTable::ofFolded).toArray());
      clusters[slot] = cluster.length() <= LONGEST_REMEMBERED ? known : null;
    }
    return known.entries;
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
        | (symbol == '-' || symbol == '¬' ? HYPHEN : 0)
        | (CharClasses.isSpace(symbol) ? SPACE : 0)
        | (CharClasses.isPunctuation(symbol) ? PUNCTUATION : 0);
  }

  private int compute(int codePoint) {
    String text = Character.toString(codePoint);
    String decomposed = rules.decompose(text);
    if (decomposed.isEmpty()) {
      // A variation selector stays within the offsets of its character.
      return KNOWN | (WordChars.isMark(codePoint) ? MARK | VANISHES : DROPPED);
    }
    int first = decomposed.codePointAt(0);
    int attachment =
        WordChars.isMark(first) ? MARK : (first >= 0x1161 && first <= 0x11C2 ? JAMO : 0);
    int[] folded = rules.fold(text).codePoints().toArray();
    boolean inert =
        attachment == MARK
            && rules.fold("a" + text).equals("a" + text)
            && !Marks.composes(codePoint);
    return KNOWN
        | attachment
        | (folded.length == 1 ? ofFolded(folded[0]) : 0)
        | (folded.length == 0 ? VANISHES : 0)
        | (inert ? INERT : 0)
        | (attachment == MARK && Marks.reorders(first) ? ORDERED : 0);
  }
}
