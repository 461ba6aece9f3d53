package dev.fuzzysubstring.engine.kernel;

import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;

/**
 * Finds where a span with {@code L - c n >= target} can end, by one run of the 0/1 network.
 *
 * <p>The top wires get steps at density c, so the score along the top is {@code floor(c j)}. The
 * score along the bottom is then the maximum over i of {@code LCS(query, text[i, j)) + floor(c i)}.
 * Bottom less top is within 1 of the best {@code L - c n} of a span that ends at j.
 *
 * <p>Both c and the target are in units of 1 / {@link #SCALE}.
 */
public final class ZeroOneScan {
  public static final int SCALE = 512;

  private static final int PERIOD_WORDS = SCALE / Long.SIZE;

  /** For each density, one period of the top steps. */
  private static final long[] TOP_STEPS = topSteps();

  private final int[] rows;
  private final MatchMasks masks;
  private final Kernel kernel;
  private final Budget budget;
  private final byte[] carries;
  private final Walk walk = new Walk();
  private long[] ups = {};
  private long[] downs = {};
  private int from;
  private int length;
  private int density;

  public ZeroOneScan(int[] rows, MatchMasks masks, Kernel kernel, Budget budget) {
    this.rows = rows;
    this.masks = masks;
    this.kernel = kernel;
    this.budget = budget;
    this.carries = new byte[rows.length + 1];
  }

  /** Scans {@code text[from, to)}, with c = density / SCALE below 1. */
  public void run(Symbols text, int from, int to, int density) {
    this.from = from;
    this.length = to - from;
    this.density = density;
    int words = MatchMasks.words(length);
    ups = budget.longs(ups, words + Kernel.WORD_GROUP);
    long[] flat = ups;
    downs = budget.longs(downs, words);
    for (int word = 0; word < words; word++) {
      flat[word] = ~topWord(word);
    }
    Arrays.fill(carries, (byte) 0);
    for (int word = 0; word < words; word += Kernel.TILE_WORDS) {
      int tile = from + word * Long.SIZE;
      long[] bits = masks.load(text, tile, Math.min(to, tile + Kernel.TILE_COLUMNS));
      int tileWords = Math.min(Kernel.TILE_WORDS, words - word);
      kernel.lcsRows(rows, bits, tileWords, flat, word, carries);
      budget.spend((long) rows.length * tileWords);
    }
    for (int word = 0; word < words; word++) {
      downs[word] = flat[word] & topWord(word);
      ups[word] = ~(flat[word] | topWord(word));
    }
    rewind();
  }

  /** Makes {@link #nextEnd} start over. */
  public void rewind() {
    walk.start(ups, downs, length, 0);
  }

  /** The next index where a span that reaches the target may end, or -1. */
  public int nextEnd(long target) {
    while (walk.advanceTo((int) (target / SCALE))) {
      if (mayReach(walk.height(), walk.position(), density, target)) {
        return from + walk.position();
      }
    }
    return -1;
  }

  /** Whether a span that ends where a scan has this height may reach the target. */
  public static boolean mayReach(int height, int position, int density, long target) {
    // Rounding lost less than 1 at the span's start; what it lost at the end is known.
    int lostAtEnd = (density * position) & (SCALE - 1);
    return (long) height * SCALE + (SCALE - 1) - lostAtEnd >= target;
  }

  /** The most promising end among those that may reach the target, or -1. Rewinds. */
  public int bestEnd(long target) {
    rewind();
    int best = nextEnd(target);
    while (best >= 0 && walk.advanceTo(walk.height() + 1)) {
      best = from + walk.position();
    }
    rewind();
    return best;
  }

  private long topWord(int word) {
    return topWord(density, word);
  }

  /** The steps along the top, in a word of a scan. */
  public static long topWord(int density, int word) {
    return TOP_STEPS[density * PERIOD_WORDS + (word & (PERIOD_WORDS - 1))];
  }

  private static long[] topSteps() {
    long[] steps = new long[SCALE * PERIOD_WORDS];
    for (int density = 0; density < SCALE; density++) {
      for (int j = 0; j < SCALE; j++) {
        int step = density * (j + 1) / SCALE - density * j / SCALE;
        steps[density * PERIOD_WORDS + j / Long.SIZE] |= (long) step << j;
      }
    }
    return steps;
  }
}
