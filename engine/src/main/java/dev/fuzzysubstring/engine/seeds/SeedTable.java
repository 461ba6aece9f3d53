package dev.fuzzysubstring.engine.seeds;

import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.engine.costs.EditRule;
import dev.fuzzysubstring.engine.work.Budget;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * The {@link Key}s of all entries of a list, in buckets by the top of their hash. Immutable.
 *
 * <p>A key is kept in five bytes, with as much of the rest of its hash as the entry's number leaves
 * room for. The entries are cut twice, to count the keys and then to place them, so that making a
 * table takes no more memory than keeping it.
 */
public final class SeedTable implements ListTable {
  static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int KEY_BYTES = 5;
  private static final long KEPT_BITS = (1L << (KEY_BYTES * Byte.SIZE)) - 1;

  // A short list can afford more variants, and so longer seeds.
  private static final int AFFORDABLE_KEYS = 5_000_000;
  private static final int USUAL_KEYS_PER_SYMBOL = 16;
  private static final int MOST_KEYS_PER_SYMBOL = 32;

  // A long list gets fewer, so that one within the default limits stays under 100 MB.
  private static final int MOST_KEYS = 14_000_000;
  private static final int LEAST_KEYS_PER_SYMBOL = 7;

  private static final int MOST_BUCKET_BITS = 21;
  private static final int SAMPLED_ENTRIES = 100;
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

  private final byte[] keys;

  /** The number of the first key in each bucket, and then that of all keys. */
  private final int[] starts;

  private final int bucketShift;
  private final int hashShift;
  private final int[] loose;
  private long symbols;
  private long bytes;

  /**
   * Takes a way to get the symbols of each entry. Leaves what the table keeps held in the budget.
   */
  public SeedTable(
      int count,
      IntFunction<int[]> symbolsOf,
      Criteria criteria,
      List<EditRule> rules,
      Budget budget) {
    Prices priced = Prices.of(criteria, rules);
    prices = priced != null ? priced : Objects.requireNonNull(Prices.of(criteria, List.of()));
    hold(prices.bytes() + (long) BYTES_PER_ENTRY * count, budget);
    entries = new byte[count][];
    seeds = new Seeds[count];
    for (int entry = 0; entry < count; entry++) {
      entries[entry] =
          Prices.classesOf(symbolsOf.apply(entry)).getBytes(StandardCharsets.ISO_8859_1);
      symbols += entries[entry].length;
      hold(entries[entry].length, budget);
      budget.spend(1000 + 20L * entries[entry].length);
    }
    int cut = priced == null ? 0 : Math.min(count, Key.MOST_ENTRIES);
    Cutter cutter = new Cutter(prices, frequencies());
    int step = 1 + cut / SAMPLED_ENTRIES;
    int bits =
        Long.SIZE
            - Long.numberOfLeadingZeros(step * cutAll(cutter, cut, step, false, key -> {}, budget));
    bucketShift = Key.HASH_BITS - Math.max(6, Math.min(MOST_BUCKET_BITS, bits - 1));
    presentShift = Math.max(0, bucketShift - 7);
    hashShift = Key.ENTRY_SHIFT + Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, cut - 1));
    hold(
        (4L << (Key.HASH_BITS - bucketShift)) + (1L << (Key.HASH_BITS - presentShift)) / Byte.SIZE,
        budget);
    starts = new int[(1 << (Key.HASH_BITS - bucketShift)) + 1];
    present = new long[(1 << (Key.HASH_BITS - presentShift)) / Long.SIZE];
    long total =
        cutAll(cutter, cut, 1, false, key -> starts[Key.hash(key) >>> bucketShift]++, budget);
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    hold(KEY_BYTES * total, budget);
    keys = new byte[Math.toIntExact(KEY_BYTES * total + Long.BYTES)];
    cutAll(cutter, cut, 1, true, this::place, budget);
    loose = IntStream.range(0, count).filter(entry -> seeds[entry] == null).toArray();
  }

  @Override
  public Scan newScan(Budget budget) {
    return new SeedScan(this, budget);
  }

  @Override
  public int[] loose() {
    return loose;
  }

  @Override
  public long bytes() {
    return bytes;
  }

  /** The number of the first key in the bucket of a hash, or in one so many buckets later. */
  int start(int hash, int later) {
    return starts[(hash >>> bucketShift) + later];
  }

  /** A key of a hash's bucket without its own hash, or -1 if that is seen to be another. */
  long key(int number, int hash) {
    long key =
        ((long) EIGHT_BYTES.get(keys, KEY_BYTES * number) ^ (long) hash << hashShift) & KEPT_BITS;
    return key >>> hashShift == 0 ? key : -1;
  }

  /**
   * Cuts every so many of the first entries, and returns how many keys they have.
   *
   * @param again whether the last call cut the same entries
   */
  private long cutAll(
      Cutter cutter, int count, int step, boolean again, LongConsumer action, Budget budget) {
    long usual =
        Math.min(
            MOST_KEYS_PER_SYMBOL, Math.max(USUAL_KEYS_PER_SYMBOL, AFFORDABLE_KEYS / (symbols + 1)));
    double share = Math.max(LEAST_KEYS_PER_SYMBOL, (double) MOST_KEYS / (symbols + 1));
    // Entries that need less than their share leave it to later ones.
    double room = 0;
    long total = 0;
    for (int entry = 0; entry < count; entry += step) {
      int m = entries[entry].length;
      room += share * m;
      int keysPerSymbol = (int) Math.min(usual, (long) (room / m));
      seeds[entry] = cutter.cut(entry, entries[entry], keysPerSymbol, again ? seeds[entry] : null);
      for (int k = 0; seeds[entry] != null && k < cutter.size; k++, total++, room--) {
        action.accept(cutter.keys[k]);
      }
      budget.spend(100 + 100L * cutter.size);
    }
    return total;
  }

  /** Fills each bucket from its end, which leaves {@link #starts} at its start. */
  private void place(long key) {
    int hash = Key.hash(key);
    int at = KEY_BYTES * --starts[hash >>> bucketShift];
    long others = (long) EIGHT_BYTES.get(keys, at) & ~KEPT_BITS;
    EIGHT_BYTES.set(keys, at, others | ((key | (long) hash << hashShift) & KEPT_BITS));
    present[hash >>> presentShift >>> 6] |= 1L << (hash >>> presentShift);
    lengths |= 1 << Math.min(Key.length(key), Key.LONGEST);
  }

  /**
   * How often each class is met in the list, which is the only sample of the text that there is
   * yet.
   */
  private double[] frequencies() {
    double[] frequencies = new double[Prices.CLASSES];
    for (byte[] entry : entries) {
      for (byte next : entry) {
        frequencies[next & 0xFF]++;
      }
    }
    // Twenty symbols of a language are added, so that a short list is not taken for DNA.
    Arrays.setAll(frequencies, next -> (frequencies[next] + 1) / (symbols + 20));
    frequencies[' '] = Math.max(frequencies[' '], 0.16);
    frequencies[Prices.SPECK] = Math.max(frequencies[Prices.SPECK], 0.04);
    return frequencies;
  }

  private void hold(long more, Budget budget) {
    budget.hold(more);
    bytes += more;
  }
}
