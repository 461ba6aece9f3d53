package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.Criteria;

/**
 * What each difference between a name and a span takes off their similarity, in millionths.
 * Requests rely on these numbers, so they never change. The reference lists them.
 */
final class Tariff {
  static final int ONE = 1_000_000;

  // What a word's share of edits is multiplied by. A name's first given name and its family name
  // are its main words, and share MAIN_WORDS between them.
  static final int MAIN_WORDS = ONE;
  static final int OTHER_WORD = 300_000;
  static final int MINOR_WORD = 40_000;

  /** For a main word that has any edit at all. */
  static final int DAMAGED = 10_000;

  /** A longer word has no more edits to spare than one of so many letters. */
  static final int LONG_WORD = 8;

  /**
   * How much of its weight a word loses for each split. Without edits, that weight is at most half.
   */
  static final int SPLIT_PERCENT = 12;

  /** For each two words that the text runs together. */
  static final int JOIN = 40_000;

  static final int FIRST_INITIAL = 75_000;
  static final int OTHER_INITIAL = 30_000;
  static final int OTHER_LEGAL_FORM = 10_000;

  /** For a main word, or one with a digit. */
  static final int MAIN_LEFT_OUT = 350_000;

  static final int OTHER_LEFT_OUT = 60_000;

  /** More, since the end of one name and the start of the next look like a name turned round. */
  static final int LEFT_OUT_WHEN_TURNED = 100_000;

  /** For a word that is left out of an organisation's name or added: it has no middle names. */
  static final int WORD_OF_ORGANISATION = 160_000;

  static final int MINOR_LEFT_OUT = 30_000;

  static final int EXTRA_WORD = 80_000;

  /** For an extra initial or minor word. */
  static final int LIGHT_EXTRA = 50_000;

  /** For an extra word that contradicts the name, as one does where another is left out. */
  static final int DIFFERENT_WORD = 150_000;

  /** For a name that is turned round without a comma. */
  static final int TURNED = 100_000;

  /** For a comma or full stop between words in their own order. */
  static final int TWO_PEOPLE = 160_000;

  /** For a span with less than {@link #ENOUGH_EVIDENCE}: a word gives 2, and an initial 1. */
  static final int TOO_LITTLE = 250_000;

  static final int ENOUGH_EVIDENCE = 4;

  /** The most splits in one word. */
  static final int MOST_SPLITS = 2;

  /**
   * With fewer letters, a minor word is never split, and no word is excused the letters that a
   * split takes.
   */
  static final int SHORT_WORD = 5;

  /** The least that a split in a main word costs. */
  static final int SPLIT_OF_MAIN = MAIN_WORDS / 2 / 100 * SPLIT_PERCENT;

  /** The least that one more gap in a span costs, unless it is within a minor word. */
  static final int FURTHER_GAP = Math.min(LIGHT_EXTRA, OTHER_WORD / 100 * SPLIT_PERCENT);

  // The most extra words in a row, the most letters in one, and the most symbols between words.
  static final int MOST_EXTRAS = 3;
  static final int LONGEST_EXTRA = 24;
  static final int WIDEST_GAP = 8;

  private Tariff() {}

  /** The highest cost of a match that also reaches this similarity. */
  static int limit(Criteria criteria, double minimum) {
    long least = Math.round(criteria.minSimilarity() * ONE);
    return (int) (ONE - Math.max(1, Math.max(least, (long) (Math.min(minimum, 1) * ONE))));
  }
}
