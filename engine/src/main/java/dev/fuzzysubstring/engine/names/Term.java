package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.costs.EditRule;

/**
 * What of a name can be paired with a word of a text: one of its words, or a few run together.
 *
 * @param letters as {@link WordDistance} codes them
 * @param sketch as {@link dev.fuzzysubstring.engine.costs.WordBounds} makes it of the letters
 * @param cheap the least that it costs for a text to lack one of its letters
 * @param whole the tenths of edits that cost its full weight
 * @param word the first of its words, in the name's own order
 * @param words how many it has
 * @param weight what its share of edits is multiplied by
 * @param mains which main words it has, as a sum of {@link #FIRST} and {@link #FAMILY}
 * @param evidence what pairing it adds towards {@link Tariff#ENOUGH_EVIDENCE}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Term(
    long[] letters,
    long sketch,
    byte cheap,
    byte whole,
    byte word,
    byte words,
    Kind kind,
    int weight,
    byte mains,
    byte evidence) {
  static final int FIRST = 1;
  static final int FAMILY = 2;
  static final int BOTH = FIRST | FAMILY;

  /** The most words that can be run together. */
  static final int MOST_WORDS = 3;

  /** How a term is compared. */
  enum Kind {
    BY_EDITS,
    /** By edits, or else as its initial. */
    GIVEN,
    /** With any word that starts with it. */
    INITIAL,
    /** By edits, or else with any other legal form. */
    LEGAL_FORM,
    EXACTLY
  }

  /** No text of more letters can be paired with it. */
  int mostLetters() {
    if (kind == Kind.INITIAL) {
      return Tariff.LONGEST_EXTRA;
    }
    return Math.max(3 * letters.length, kind == Kind.LEGAL_FORM ? MinorWords.MOST_LETTERS : 0);
  }

  int mostSplits() {
    boolean isParticle = weight == Tariff.MINOR_WORD && letters.length < Tariff.SHORT_WORD;
    return words > 1 || kind == Kind.EXACTLY || kind == Kind.INITIAL || isParticle
        ? 0
        : Tariff.MOST_SPLITS;
  }

  /**
   * The cost of so many tenths of edits, in a text with so many splits and letters. The edits count
   * half if it is split and shorter, since the split then stands where letters were lost.
   */
  int cost(int edits, int splits, int n) {
    boolean hasLostLetters = n < letters.length && letters.length >= Tariff.SHORT_WORD;
    return leastCost(splits > 0 && !hasLostLetters ? 2 * edits : edits, splits);
  }

  /** The least of those costs, for any number of letters. */
  int leastCost(int edits, int splits) {
    return edits == 0
        ? splitsAndJoins(splits, Math.min(weight, Tariff.MAIN_WORDS / 2))
        : besideEdits(splits) + (int) ((long) weight * edits / whole(splits));
  }

  /** Whether so many edits are allowed, and may cost no more than a limit. */
  boolean affords(int edits, int splits, int limit) {
    return edits == 0
        ? leastCost(0, splits) <= limit
        : edits <= editsAtMost()
            && (long) weight * edits < (limit - besideEdits(splits) + 1L) * whole(splits);
  }

  /** The most tenths of edits that it {@link #affords}, or -1. */
  int mostEdits(int splits, int limit) {
    if (splits > mostSplits() || leastCost(0, splits) > limit) {
      return -1;
    }
    long left = Math.max(0, limit - besideEdits(splits));
    return kind == Kind.EXACTLY || kind == Kind.INITIAL
        ? 0
        : (int) Math.min(editsAtMost(), ((left + 1) * whole(splits) - 1) / weight);
  }

  /** The least that each tenth of an edit costs, in a text without splits. */
  int perTenth() {
    return weight / whole;
  }

  int costAsInitial() {
    return mains == FIRST ? Tariff.FIRST_INITIAL : Tariff.OTHER_INITIAL;
  }

  /** The bytes that this holds. */
  long bytes() {
    return 56 + 8L * letters.length;
  }

  /** Beside a split edits may count half; see {@link #cost(int, int, int)}. */
  private int whole(int splits) {
    return splits == 0 ? whole : 2 * whole;
  }

  /** What a term that has edits costs beside them. */
  private int besideEdits(int splits) {
    return splitsAndJoins(splits, weight) + (mains == 0 ? 0 : Tariff.DAMAGED);
  }

  private int splitsAndJoins(int splits, int byWeight) {
    return splits * (byWeight / 100 * Tariff.SPLIT_PERCENT) + (words - 1) * Tariff.JOIN;
  }

  /** A word may be half wrong, but one that is minor or of two letters only a fifth. */
  private int editsAtMost() {
    return EditRule.ONE_EDIT
        * letters.length
        / (weight == Tariff.MINOR_WORD || letters.length <= 2 ? 5 : 2);
  }
}
