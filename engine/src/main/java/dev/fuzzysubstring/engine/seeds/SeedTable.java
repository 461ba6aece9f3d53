package dev.fuzzysubstring.engine.seeds;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.work.Budget;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The {@link Key}s of all entries of a list, by the hash of their text. Immutable. */
public final class SeedTable {

  /** Keys are kept and sorted in parts, so that neither takes long or much at once. */
  private static final int PART_BITS = 6;

  /** The entries share so many keys. A short list can afford more variants, and so longer seeds. */
  private static final int AFFORDABLE_KEYS = 7_000_000;

  /** So many more go to entries that would have no seeds with only their share. */
  private static final int SPARE_KEYS = 1_500_000;

  private static final int LEAST_KEYS_PER_SYMBOL = 4;
  private static final int MOST_KEYS_PER_SYMBOL = 32;

  /** The index of where keys start has at most this many bits. */
  private static final int MOST_START_BITS = 21;

  private static final int BYTES_PER_ENTRY = 32;

  final Prices prices;

  /** Each entry's symbols, as classes. */
  final byte[][] entries;

  /** How each entry is cut, unless it is loose. */
  final Seeds[] seeds;

  /** A bit for each length that is hashed. */
  int lengths;

  /** A bit for the top of each key's hash, less so many bits. */
  final long[] present;

  final int presentShift;

  private final long[][] parts = new long[1 << PART_BITS][0];

  /** Where in their part the keys start whose hashes have the same top. */
  private final int[] starts;

  private final int startsShift;
  private final int[] loose;
  private long bytes;

  /**
   * Takes a way to get the symbols of each entry. Leaves what the table keeps held in the budget.
   */
  public SeedTable(
      int count,
      IntFunction<int[]> symbols,
      Criteria criteria,
      List<EditRule> rules,
      Budget budget) {
    hold((long) BYTES_PER_ENTRY * count, budget);
    Prices priced = Prices.of(criteria, rules);
    prices = priced != null ? priced : Objects.requireNonNull(Prices.of(criteria, List.of()));
    hold(prices.bytes(), budget);
    entries = new byte[count][];
    seeds = new Seeds[count];
    long total = 0;
    for (int entry = 0; entry < count; entry++) {
      entries[entry] = Prices.classesOf(symbols.apply(entry)).getBytes(StandardCharsets.ISO_8859_1);
      total += entries[entry].length;
      hold(entries[entry].length, budget);
      budget.spend(1000 + 20L * entries[entry].length);
    }
    Cutter cutter = new Cutter(prices, frequencies(total));
    long fairShare = Math.max(LEAST_KEYS_PER_SYMBOL, AFFORDABLE_KEYS / (total + 1));
    int share = (int) Math.min(MOST_KEYS_PER_SYMBOL, fairShare);
    int spare = share < MOST_KEYS_PER_SYMBOL ? SPARE_KEYS : 0;
    int[] sizes = new int[parts.length];
    IntStream.Builder uncut = IntStream.builder();
    for (int entry = 0; entry < count; entry++) {
      boolean cuts = priced != null && entry < Key.MOST_ENTRIES;
      Seeds cut = cuts ? cutter.cut(entry, entries[entry], share) : null;
      if (cut == null && cuts && spare > 0) {
        cut = cutter.cut(entry, entries[entry], MOST_KEYS_PER_SYMBOL);
        spare -= cut == null ? 0 : cutter.size;
      }
      if (cut != null) {
        seeds[entry] = cut;
        add(cutter, sizes, budget);
      } else {
        uncut.add(entry);
      }
      budget.spend(100 + 100L * cutter.size);
    }
    loose = uncut.build().toArray();
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(IntStream.of(sizes).sum());
    startsShift = Key.HASH_BITS - Math.max(PART_BITS, Math.min(MOST_START_BITS, bits - 1));
    presentShift = Math.max(0, startsShift - 7);
    hold(
        (Integer.BYTES << (Key.HASH_BITS - startsShift))
            + (1L << (Key.HASH_BITS - presentShift)) / Byte.SIZE,
        budget);
    starts = new int[1 << (Key.HASH_BITS - startsShift)];
    present = new long[(1 << (Key.HASH_BITS - presentShift)) / Long.SIZE];
    for (int part = 0; part < parts.length; part++) {
      index(part, sizes[part], budget);
    }
  }

  /** The entries that have no seeds, and so may match anywhere. Not to be written to. */
  public int[] loose() {
    return loose;
  }

  public long bytes() {
    return bytes;
  }

  /**
   * The part that has the keys of a hash. It ascends, and ends in a key that is greater than any.
   */
  long[] partOf(int hash) {
    return parts[hash >>> (Key.HASH_BITS - PART_BITS)];
  }

  /** An index at or before the keys of a hash in their part. Its bit must be present. */
  int startOf(int hash) {
    return starts[hash >>> startsShift];
  }

  /**
   * How often each class is met in the list, which is the only sample of the text that there is
   * yet.
   */
  private double[] frequencies(long total) {
    double[] frequencies = new double[Prices.CLASSES];
    for (byte[] entry : entries) {
      for (byte next : entry) {
        frequencies[next & 0xFF]++;
      }
    }
    // As if there were also twenty symbols of a language, which keeps a short list from seeming
    // DNA.
    Arrays.setAll(frequencies, next -> (frequencies[next] + 1) / (total + 20));
    frequencies[' '] = Math.max(frequencies[' '], 0.16);
    frequencies[Prices.SPECK] = Math.max(frequencies[Prices.SPECK], 0.04);
    return frequencies;
  }

  private void add(Cutter cutter, int[] sizes, Budget budget) {
    for (int k = 0; k < cutter.size; k++) {
      long key = cutter.keys[k];
      int part = Key.hash(key) >>> (Key.HASH_BITS - PART_BITS);
      if (sizes[part] == parts[part].length) {
        resize(part, sizes[part] + sizes[part] / 4 + 16, budget);
      }
      parts[part][sizes[part]++] = key;
      lengths |= 1 << Math.min(Key.length(key), Key.LONGEST);
    }
  }

  private void index(int part, int size, Budget budget) {
    long[] keys = parts[part];
    Arrays.sort(keys, 0, size);
    int kept = 0;
    for (int k = 0; k < size; k++) {
      if (kept == 0 || !Key.differInCostAtMost(keys[k], keys[kept - 1])) {
        keys[kept++] = keys[k];
      }
    }
    for (int k = kept - 1; k >= 0; k--) {
      int hash = Key.hash(keys[k]);
      starts[hash >>> startsShift] = k;
      present[hash >>> presentShift >>> 6] |= 1L << (hash >>> presentShift);
    }
    resize(part, kept + 1, budget);
    parts[part][kept] = -1;
    budget.spend(100L * size);
  }

  private void resize(int part, int length, Budget budget) {
    hold((long) Long.BYTES * (length - parts[part].length), budget);
    parts[part] = Arrays.copyOf(parts[part], length);
  }

  private void hold(long more, Budget budget) {
    budget.hold(more);
    bytes += more;
  }
}
