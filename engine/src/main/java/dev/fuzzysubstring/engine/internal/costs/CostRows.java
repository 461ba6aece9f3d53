package dev.fuzzysubstring.engine.internal.costs;

/**
 * The inner loops of the weighted scan, as plain code. {@link VectorCostRows} has their twins.
 *
 * <p>Index j of a row is the place after j symbols, from 0 to {@code n}, and index j of the classes
 * is the symbol before that place. A cell holds its cost less the limit and 1, and at most 0, so it
 * is negative just if it is within the limit. Costs are from 0 to 127, so no sum leaves a byte.
 * Vectors may read and leave rubbish in the {@link #PADDING}.
 */
class CostRows {

  static final int PADDING = 2 * 64;

  CostRows() {}

  /** Looks narrow symbols up in a table of 128, and says whether there may be wide ones too. */
  boolean classify(byte[] text, int from, int n, byte[] table, byte[] classes) {
    int all = 0;
    for (int j = 0; j < n; j++) {
      all |= text[from + j];
      classes[j + 1] = table[text[from + j] & 0x7F];
    }
    return all < 0;
  }

  void lookUp(byte[] classes, byte[] costs, int n, byte[] into) {
    for (int j = 0; j <= n; j++) {
      into[j] = costs[classes[j]];
    }
  }

  /**
   * From the costs of runs of a length, those of twice that. Says whether any is within the limit.
   */
  boolean doubleRuns(byte[] runs, int length, int limit, int n, byte[] into) {
    int least = Byte.MAX_VALUE;
    for (int j = 2 * length; j <= n; j++) {
      into[j] = (byte) Math.min(Byte.MAX_VALUE, runs[j] + runs[j - length]);
      least = Math.min(least, into[j]);
    }
    return least <= limit;
  }

  /** The row's symbol is dropped, or stands for one of the text. */
  void startRow(byte[] above, byte[] classes, byte[] replaced, int dropped, int n, byte[] row) {
    row[0] = (byte) Math.min(0, above[0] + dropped);
    for (int j = 1; j <= n; j++) {
      row[j] =
          (byte) Math.min(0, Math.min(above[j] + dropped, above[j - 1] + replaced[classes[j]]));
    }
  }

  /** An edit from an earlier row that takes so many columns, at the higher of two costs. */
  void allow(
      byte[] earlier, int columns, byte[] classes, byte[] first, byte[] last, int n, byte[] row) {
    for (int j = columns; j <= n; j++) {
      int cost = Math.max(first[classes[j - columns + 1]], last[classes[j]]);
      row[j] = (byte) Math.min(row[j], earlier[j - columns] + cost);
    }
  }

  /** A run of text of this length is added. */
  void addRuns(byte[] row, int length, byte[] runs, int n, byte[] into) {
    System.arraycopy(row, 0, into, 0, length);

    for (int j = length; j <= n; j++) {
      into[j] = (byte) Math.min(row[j], row[j - length] + runs[j]);
    }
  }

  /** The first in {@code [from, to)}, or else at least {@code to}. */
  int nextNegative(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= 0) {
      at++;
    }
    return at;
  }
}
