package dev.fuzzysubstring.engine.seeds;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an entry into seeds, and lists their variants.
 *
 * <p>A match holds one of its {@link Seeds} at less than that seed's share of the limit. That is
 * less than any edit which could bring in an unknown symbol, so all that the seed can then look
 * like can be listed.
 */
final class Cutter {
  /** More seeds than the fewest have fewer variants, but are shorter. */
  private static final int MORE_SEEDS = 2;

  /** Cutting seeds down to so many rows also leaves fewer variants. */
  private static final int SHORTENED = 5;

  /** An entry whose keys are met more often than this by chance is faster as a loose one. */
  private static final double MOST_CHANCE = 0.1;

  private final Prices prices;
  private final double[] frequencies;
  private final Map<List<Integer>, Seeds> known = new HashMap<>();

  long[] keys = new long[0];
  int size;

  private String query = "";
  private int entry;
  private int mostKeys;

  // The seed at hand, and how often the keys so far are met by chance.
  private int firstRow;
  private int endRow;
  private int allowance;
  private double chance;

  /** Takes how often each class is met. */
  Cutter(Prices prices, double[] frequencies) {
    this.prices = prices;
    this.frequencies = frequencies;
  }

  /**
   * Fills {@link #keys}. Null if the entry is too short, loose or long for seeds.
   *
   * @param before how it was cut before with as many keys, if it was, which spares trying fewer
   *     seeds
   */
  @Nullable Seeds cut(int index, byte[] classes, int keysPerSymbol, @Nullable Seeds before) {
    entry = index;
    mostKeys = classes.length * keysPerSymbol;
    query = new String(classes, StandardCharsets.ISO_8859_1);
    int m = query.length();
    if (m > Key.MOST_ROWS || prices.blind == 0) {
      return null;
    }
    keys = keys.length < mostKeys ? new long[mostKeys] : keys;
    int limit = prices.limit(m);
    int fewest = limit / prices.blind + 1;
    // An edit must not reach across a whole seed, so that only the outer ones touch the ends.
    int most = Math.min(Math.min(fewest + MORE_SEEDS, limit + 1), Math.max(1, m / prices.tallest));
    for (int count = before == null ? fewest : before.count; count <= most; count++) {
      Seeds seeds =
          known.computeIfAbsent(List.of(m, count), key -> new Seeds(m, limit, key.get(1)));
      int longest = Math.min(Key.LONGEST, (m + count - 1) / count);
      if (list(seeds, longest) || (longest > SHORTENED && list(seeds, SHORTENED))) {
        return chance * fewest * fewest <= MOST_CHANCE ? seeds : null;
      }
    }
    return null;
  }

  /**
   * Lists the keys of all seeds. Of a long seed any part will do, and one at the entry's end can be
   * held to a word's edge.
   */
  private boolean list(Seeds seeds, int rows) {
    size = 0;
    chance = 0;
    for (int seed = 0; seed < seeds.count; seed++) {
      int to = seeds.start(seed + 1);
      int from = Math.max(seeds.start(seed), seed > 0 && to == query.length() ? to - rows : 0);
      endRow = Math.min(to, from + rows);
      allowance = seeds.share(seed) - 1;
      firstRow = from;
      if (!vary(from, 0, 0, 0, 1) || !varyAcrossStart(from, seeds.limit)) {
        return false;
      }
    }
    return true;
  }

  /** An edit counts for the seed that it starts in, so one that reaches into this one is free. */
  private boolean varyAcrossStart(int from, int limit) {
    boolean listed = true;
    for (firstRow = Math.max(0, from - prices.tallest + 1); firstRow < from; firstRow++) {
      for (Prices.Edit edit : prices.editsOf(query.charAt(firstRow))) {
        if (firstRow + edit.from().length() > from
            && edit.cost() <= limit
            && query.startsWith(edit.from(), firstRow)) {
          listed &= append(edit.to(), firstRow + edit.from().length(), 0, 0, 0, 1);
        }
      }
      if (prices.transposes && firstRow == from - 1) {
        listed &= append("" + query.charAt(from) + query.charAt(firstRow), from + 1, 0, 0, 0, 1);
      }
    }
    return listed;
  }

  /**
   * Goes on from a variant of the rows before this one. False if there are too many or too short.
   */
  private boolean vary(int row, long text, int length, int cost, double odds) {
    if (row >= endRow || length >= Key.LONGEST) {
      if (length < Key.SHORTEST || size == mostKeys) {
        return false;
      }
      keys[size++] = Key.of(text, length, entry, firstRow, row, cost);
      chance += odds;
      return true;
    }
    char next = query.charAt(row);
    if (!vary(
        row + 1,
        text | (long) next << (Byte.SIZE * length),
        length + 1,
        cost,
        odds * frequencies[next])) {
      return false;
    }
    // What is added before a seed can be left off its text.
    return (row == firstRow || apply(prices.insertions(), row, text, length, cost, odds))
        && apply(prices.editsOf(next), row, text, length, cost, odds);
  }

  private boolean apply(
      List<Prices.Edit> edits, int row, long text, int length, int cost, double odds) {
    for (Prices.Edit edit : edits) {
      if (cost + edit.cost() > allowance) {
        break;
      }
      if (query.startsWith(edit.from(), row)
          && !append(
              edit.to(), row + edit.from().length(), text, length, cost + edit.cost(), odds)) {
        return false;
      }
    }
    return true;
  }

  private boolean append(String more, int row, long text, int length, int cost, double odds) {
    long longer = text;
    double lower = odds;
    for (int k = 0; k < more.length() && length + k < Key.LONGEST; k++) {
      longer |= (long) more.charAt(k) << (Byte.SIZE * (length + k));
      lower *= frequencies[more.charAt(k)];
    }
    return vary(row, longer, length + more.length(), cost, lower);
  }
}
