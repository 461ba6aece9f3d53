package dev.fuzzysubstring.engine.kernel;

/**
 * A cursor on a path that steps up, down or neither at each column, given as two bit vectors. It
 * finds where the path reaches a level without visiting most columns.
 */
public final class Walk {
  private static final long EACH_BYTE = 0x0101010101010101L;

  private long[] ups = {};
  private long[] downs = {};
  private int length;
  private int position;
  private int height;

  /** Starts before the first column. No column may be in both vectors. */
  public void start(long[] ups, long[] downs, int length, int height) {
    this.ups = ups;
    this.downs = downs;
    this.length = length;
    this.position = 0;
    this.height = height;
  }

  /** The number of columns behind the cursor. */
  public int position() {
    return position;
  }

  public int height() {
    return height;
  }

  /** Moves past the next column that ends at the level or above; failing that, to the end. */
  public boolean advanceTo(int level) {
    while (position < length) {
      int columns = Math.min(Long.SIZE - (position & 63), length - position);
      if (height >= level) {
        columns = 1;
      }
      long inRange = -1L >>> -columns;
      long up = (ups[position >>> 6] >>> position) & inRange;
      long down = (downs[position >>> 6] >>> position) & inRange;
      int climb = level - height;
      int reached = climb > 0 && climb <= Long.bitCount(up) ? columnsToClimb(up, down, climb) : 0;
      if (reached > 0) {
        position += reached;
        height = level;
        return true;
      }
      position += columns;
      height += Long.bitCount(up) - Long.bitCount(down);
      if (height >= level) {
        return true;
      }
    }
    return false;
  }

  /** How many columns of a word it takes to climb that far, or 0 if the word never does. */
  private static int columnsToClimb(long up, long down, int climb) {
    // Per byte: every up so far, less the downs of earlier bytes. The top bit says "may be enough".
    long hopeful =
        (runningCounts(up) + (128 - climb) * EACH_BYTE - (runningCounts(down) << 8))
            & (EACH_BYTE << 7);
    long steps = up & ((hopeful >>> 7) * 0xFF);
    for (; steps != 0; steps &= steps - 1) {
      long soFar = steps ^ (steps - 1);
      if (Long.bitCount(up & soFar) - Long.bitCount(down & soFar) >= climb) {
        return Long.bitCount(soFar);
      }
    }
    return 0;
  }

  /** In each byte, the number of ones in it and in the bytes below. */
  private static long runningCounts(long bits) {
    long pairs = bits - ((bits >>> 1) & (0x55 * EACH_BYTE));
    long nibbles = (pairs & (0x33 * EACH_BYTE)) + ((pairs >>> 2) & (0x33 * EACH_BYTE));
    return ((nibbles + (nibbles >>> 4)) & (0x0F * EACH_BYTE)) * EACH_BYTE;
  }
}
