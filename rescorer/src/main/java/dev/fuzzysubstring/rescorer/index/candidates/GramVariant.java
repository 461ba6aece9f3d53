package dev.fuzzysubstring.rescorer.index.candidates;

/**
 * A gram that a match may have at one place of the query.
 *
 * @param symbols of which one may be {@link #ANY}
 * @param surprise how unlikely its edits are, in tenths of an edit; 0 for the query's own gram
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record GramVariant(int place, int[] symbols, int surprise) {
  static final int ANY = -1;

  /** Where its open symbol is, or -1. */
  int gap() {
    int gap = symbols.length - 1;
    while (gap >= 0 && symbols[gap] != ANY) {
      gap--;
    }
    return gap;
  }

  /** Roughly how many seeks, and grams, it comes to. */
  int lookUps() {
    return gap() < 0 ? 1 : 20;
  }
}
