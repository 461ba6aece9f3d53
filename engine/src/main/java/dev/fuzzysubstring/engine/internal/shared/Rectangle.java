package dev.fuzzysubstring.engine.internal.shared;

/**
 * Some rows of the query against some columns of text, as codes, and who is told of their pairs.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Rectangle(int[] rows, int m, int[] columns, int n, Points points, Ends ends) {
  /** The last column that is wanted. */
  int width() {
    return Math.min(n, ends.lastColumn());
  }

  /**
   * This rectangle with the text down the side. It tells of the first column with the most points
   * in each row.
   */
  Rectangle turned() {
    return new Rectangle(
        columns,
        n,
        rows,
        m,
        new Points(points.common(), /* inPart= */ points.inSpan(), /* inSpan= */ points.inPart()),
        new Ends() {
          @Override
          public long least() {
            return ends.least();
          }

          @Override
          public void add(int inText, int inQuery, long points) {
            ends.add(inQuery, inText, points);
          }
        });
  }
}
