package dev.fuzzysubstring.engine.internal.shared;

/** Is told where pairs end. A row or a column is the place after so many symbols. */
interface Ends {
  /** Pairs with fewer points are not wanted. It is above 0, and never falls. */
  long least();

  /** Pairs that end after this column are not wanted. It never rises. */
  default int lastColumn() {
    return Integer.MAX_VALUE;
  }

  /**
   * Gets at least the first row with the most points in each column, in no order and perhaps again.
   */
  void add(int row, int column, long points);
}
