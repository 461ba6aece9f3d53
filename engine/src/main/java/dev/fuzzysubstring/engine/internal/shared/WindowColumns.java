package dev.fuzzysubstring.engine.internal.shared;

/**
 * The 0/1 network on a group of short windows of the query, a column at a time, with each window's
 * rows as the bits of an int. {@link VectorWindowColumns} is its twin.
 */
class WindowColumns {
  static final int GROUP = 16;

  /** The top bit takes the carry. */
  static final int MAX_ROWS = Integer.SIZE - 1;

  WindowColumns() {}

  /**
   * Takes each window through some columns.
   *
   * @param masks for each code and then each window, the rows that have that code
   * @param columns each one's code times {@link #GROUP}, plus 1 if the top steps up there
   * @param flat for each window, the rows that are no higher than the one above
   * @param peaks for each window, the most rows that were ever higher
   */
  void scan(
      int[] masks,
      int rows,
      int[] columns,
      int from,
      int to,
      int[] flat,
      int[] peaks,
      int windows) {
    int all = (1 << rows) - 1;
    for (int window = 0; window < windows; window++) {
      int bits = flat[window];
      int peak = peaks[window];
      for (int j = from; j < to; j++) {
        int matched = bits & masks[(columns[j] & ~1) + window];
        bits = ((bits + (columns[j] & 1) + matched) | (bits ^ matched)) & all;
        peak = Math.max(peak, rows - Integer.bitCount(bits));
      }
      flat[window] = bits;
      peaks[window] = peak;
    }
  }
}
