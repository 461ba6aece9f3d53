package dev.fuzzysubstring.engine.pieces;

import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Looks up each place of a text in a {@link PieceTable}, for one thread. It misses no match. */
public final class PieceScan {
  /** Is told of places, roughly in ascending order. */
  public interface Places {
    /** A span of this entry that takes in this symbol may be up to so similar. */
    void add(int entry, int symbol, float ceiling);
  }

  private static final int TILE = 2048;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final byte[] NARROW_CLASSES =
      Prices.classesOf(IntStream.range(0, Prices.CLASSES).map(k -> k & 0x7F).toArray())
          .getBytes(StandardCharsets.ISO_8859_1);

  private final Budget budget;
  private final Extension extension = new Extension();

  /** Places within a tile at which a key of some length may start: the place, then the length. */
  private final int[] hopeful = new int[TILE * (Key.LONGEST - Key.SHORTEST + 1) + 1];

  private byte[] classes = {};

  public PieceScan(Budget budget) {
    this.budget = budget;
  }

  public void run(PieceTable table, Symbols text, Edges edges, Places places) {
    int n = text.length();
    classify(text);
    extension.moveTo(classes, n, edges);
    for (int from = 0; from < n && table.lengths != 0; from += TILE) {
      int count = 0;
      for (int length = Key.SHORTEST; length <= Key.LONGEST; length++) {
        if ((table.lengths >>> length & 1) != 0) {
          count = addHopeful(table, length, from, Math.min(from + TILE, n - length + 1), count);
        }
      }
      for (int k = 0; k < count; k++) {
        followUp(table, from + (hopeful[k] >>> 3), hopeful[k] & 7, n, edges, places);
      }
      budget.spend(5L * TILE);
    }
  }

  private void classify(Symbols text) {
    int n = text.length();
    classes = budget.bytes(classes, n + Long.BYTES);
    byte[] narrow = text.narrow();
    for (int k = 0; k < n; k++) {
      classes[k] = NARROW_CLASSES[narrow[k] & 0xFF];
    }
    for (int k = 0; (k = text.nextWide(k, n)) < n; k++) {
      classes[k] = (byte) Prices.classOf(text.wide()[k]);
    }
  }

  /** Without a branch, since none could be foreseen. */
  private int addHopeful(PieceTable table, int length, int from, int to, int known) {
    long[] present = table.present;
    int shift = table.presentShift;
    int count = known;
    for (int at = from; at < to; at++) {
      int bit = Key.hash((long) EIGHT_BYTES.get(classes, at), length) >>> shift;
      hopeful[count] = (at - from) << 3 | length;
      count += (int) (present[bit >>> 6] >>> bit) & 1;
    }
    return count;
  }

  private void followUp(PieceTable table, int at, int hashed, int n, Edges edges, Places places) {
    Prices prices = table.prices;
    int hash = Key.hash((long) EIGHT_BYTES.get(classes, at), hashed);
    long[] keys = table.partOf(hash);
    for (int k = table.startOf(hash); Key.hash(keys[k]) <= hash; k++) {
      long key = keys[k];
      int end = at + Key.length(key);
      if (Key.hash(key) != hash || end > n) {
        continue;
      }
      // What is added at an entry's end counts for the piece there, within its allowance.
      int spare = prices.blind - Key.cost(key);
      if (Key.firstRow(key) == 0
          && at > 0
          && cannotAdd(prices, at - 1, spare)
          && !edges.canStart(at)) {
        continue;
      }
      String query = table.entries[Key.entry(key)];
      if (Key.endRow(key) == query.length()
          && end < n
          && cannotAdd(prices, end, spare)
          && !edges.canEnd(end)) {
        continue;
      }
      int limit = prices.limit(query.length());
      int left = limit - Key.cost(key);
      // The longer side is likelier to fail.
      boolean forwards = query.length() - Key.endRow(key) >= Key.firstRow(key);
      for (int side = 0; side < 2 && left >= 0; side++, forwards = !forwards) {
        left -=
            extension.cost(
                prices,
                query,
                forwards ? Key.endRow(key) : Key.firstRow(key),
                forwards ? end : at,
                forwards,
                left);
      }
      if (left >= 0) {
        places.add(Key.entry(key), at, prices.ceiling(query.length(), limit - left));
      }
      budget.spend(50L + (long) limit * limit / 4);
    }
  }

  private boolean cannotAdd(Prices prices, int at, int spare) {
    return prices.cheapestWith[classes[at] & 0xFF] >= spare;
  }
}
