package dev.fuzzysubstring.engine.seeds;

import static dev.fuzzysubstring.engine.seeds.SeedTable.EIGHT_BYTES;

import dev.fuzzysubstring.engine.seeds.ListTable.Places;
import dev.fuzzysubstring.engine.symbols.Edges;
import dev.fuzzysubstring.engine.symbols.Symbols;
import dev.fuzzysubstring.engine.work.Budget;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Looks up each place of a text in a {@link SeedTable}, for one thread. It misses no match. */
final class SeedScan implements ListTable.Scan {
  private static final byte[] NARROW_CLASSES =
      Prices.classesOf(IntStream.range(0, Prices.CLASSES).map(k -> k & 0x7F).toArray())
          .getBytes(StandardCharsets.ISO_8859_1);

  private final SeedTable table;
  private final Budget budget;
  private byte[] classes = {};

  SeedScan(SeedTable table, Budget budget) {
    this.table = table;
    this.budget = budget;
  }

  @Override
  public void run(Symbols text, Edges edges, Places places) {
    int n = text.length();
    classify(text);
    Extension extension = new Extension(table.prices, classes, n, edges);
    for (int from = 0; from < n; from += Long.SIZE) {
      for (int lengths = table.lengths; lengths != 0; lengths &= lengths - 1) {
        int length = Integer.numberOfTrailingZeros(lengths);
        for (long left = hopeful(from, length); left != 0; left &= left - 1) {
          followUp(from + Long.numberOfTrailingZeros(left), length, n, extension, places);
        }
      }
      budget.spend(5L * Long.SIZE);
    }
  }

  private void classify(Symbols text) {
    int n = text.length();
    classes = budget.bytes(classes, n + Long.SIZE + Long.BYTES);
    byte[] all = classes;
    byte[] narrow = text.narrow();
    for (int k = 0; k < n; k++) {
      all[k] = NARROW_CLASSES[narrow[k] & 0xFF];
    }
    for (int k = 0; (k = text.nextWide(k, n)) < n; k++) {
      all[k] = (byte) Prices.classOf(text.wide()[k]);
    }
  }

  /** A bit for each of the next places at which a key of this length may start. */
  private long hopeful(int from, int length) {
    long[] present = table.present;
    int shift = table.presentShift;
    long places = 0;
    for (int at = from + Long.SIZE - 1; at >= from; at--) {
      int bit = Key.hash((long) EIGHT_BYTES.get(classes, at), length) >>> shift;
      places = places << 1 | (present[(bit >>> 6) & (present.length - 1)] >>> bit & 1);
    }
    return places;
  }

  private void followUp(int at, int hashed, int n, Extension extension, Places places) {
    int hash = Key.hash((long) EIGHT_BYTES.get(classes, at), hashed);
    for (int k = table.start(hash, 0), end = table.start(hash, 1); k < end; k++) {
      long key = table.key(k, hash);
      if (key >= 0 && at + Key.length(key) <= n) {
        int entry = Key.entry(key);
        if (extension.mayMatch(key, table.entries[entry], table.seeds[entry], at)) {
          places.add(entry, at);
        }
        budget.spend(20 + 10L * extension.steps());
      }
    }
  }
}
