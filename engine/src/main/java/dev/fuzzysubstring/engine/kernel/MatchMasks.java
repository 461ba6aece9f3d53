package dev.fuzzysubstring.engine.kernel;

import dev.fuzzysubstring.engine.symbols.Alphabet;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;

/** The match lists of one tile of text, as a bit mask per code. */
public final class MatchMasks {
  private final Alphabet alphabet;
  private final Kernel kernel;
  private final Budget budget;
  private long[] masks = {};
  private final long[] scratch = new long[256];
  private int loadedFrom;
  private int loadedTo;

  public MatchMasks(Alphabet alphabet, Kernel kernel, Budget budget) {
    this.alphabet = alphabet;
    this.kernel = kernel;
    this.budget = budget;
  }

  /** What a search with masks for both directions holds, beside the buffers that it charges. */
  public static long bytesFor(Alphabet alphabet) {
    return (7 << 10) + 4L * alphabet.query().length;
  }

  public static int words(int columns) {
    return (columns + Long.SIZE - 1) >>> 6;
  }

  /** Must be called whenever the text changes, since the last tile is kept for the next pass. */
  public void forget() {
    loadedTo = -1;
  }

  /** The masks of at most one tile, in the layout of {@link Kernel}. */
  public long[] load(Symbols text, int from, int to) {
    if (from == loadedFrom && to == loadedTo) {
      return masks;
    }
    masks = budget.longs(masks, alphabet.size() * Kernel.TILE_WORDS);
    int words = words(to - from);
    byte[] narrowSymbols = alphabet.narrowSymbols();
    kernel.matchMasks(text.narrow(), from, words, narrowSymbols, masks, scratch);
    long inText = -1L >>> (from - to);
    for (int code = 1; code <= narrowSymbols.length; code++) {
      masks[code * Kernel.TILE_WORDS + words - 1] &= inText;
    }
    if (narrowSymbols.length + 1 < alphabet.size()) {
      loadWide(text, from, to, narrowSymbols.length + 1);
    }
    loadedFrom = from;
    loadedTo = to;
    budget.spend(to - from + (long) alphabet.size() * words);
    return masks;
  }

  private void loadWide(Symbols text, int from, int to, int firstCode) {
    int words = words(to - from);
    for (int code = firstCode; code < alphabet.size(); code++) {
      Arrays.fill(masks, code * Kernel.TILE_WORDS, code * Kernel.TILE_WORDS + words, 0);
    }
    byte[] narrow = text.narrow();
    int[] wide = text.wide();
    for (int k = 0; k < to - from; k++) {
      if (narrow[from + k] < 0) {
        masks[alphabet.wideCode(wide[from + k]) * Kernel.TILE_WORDS + (k >>> 6)] |= 1L << k;
      }
    }
    // Other symbols were set too, to save a branch, but they match nothing.
    Arrays.fill(masks, 0, words, 0);
  }
}
