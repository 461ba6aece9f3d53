package dev.fuzzysubstring.engine.kernel;

import dev.fuzzysubstring.engine.work.Budget;

/**
 * The inner loops. Kernels hold no state.
 *
 * <p>Bits run along the text: bit k of word w stands for column 64w + k of a tile. The match mask
 * of a code starts at {@code masks[code * TILE_WORDS]}. The row methods may also process, and leave
 * rubbish in, the words up to the next multiple of {@link #WORD_GROUP}.
 */
public interface Kernel {
  /** Columns are scanned in tiles, so that the masks stay in the first-level cache. */
  int TILE_WORDS = 64;

  int TILE_COLUMNS = TILE_WORDS * Long.SIZE;

  /** The most words in one vector. */
  int WORD_GROUP = 8;

  boolean isVector();

  default String name() {
    return isVector() ? "vector" : "scalar";
  }

  /** Whether many texts at once are faster through the sieve, which needs the Vector API. */
  boolean sieves();

  /**
   * Writes the masks of codes 1, 2, ... for the given symbols, over whole words of the text.
   *
   * @param scratch 256 words, whose contents do not matter
   */
  void matchMasks(byte[] text, int from, int words, byte[] symbols, long[] masks, long[] scratch);

  /**
   * Runs the 0/1 network down all rows of a tile, as bit-parallel LCS (Crochemore, Iliopoulos,
   * Pinzon and Reid).
   *
   * @param flat from {@code offset}, a one for each column where the score does not step up: along
   *     the top on entry, and along the bottom on return
   * @param carries for each row, the adder's carry from the previous tile, and then into the next;
   *     and one spare zero
   */
  void lcsRows(int[] rows, long[] masks, int words, long[] flat, int offset, byte[] carries);

  /**
   * Runs Myers's edit distance recurrence down all rows of a tile.
   *
   * @param rises a one where the distance is above that of the column before: top, then bottom
   * @param falls a one where it is below
   * @param carries for each row, the step down the tile's left edge, and then down its right edge:
   *     bit 0 for a fall, bit 1 for a rise
   */
  void editRows(int[] rows, long[] masks, int words, long[] rises, long[] falls, byte[] carries);

  /** A dense comb with buffers of its own, for one thread. */
  DenseComb newComb(Budget budget);
}
