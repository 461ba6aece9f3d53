package dev.fuzzysubstring.engine.seeds;

/**
 * A variant of a seed of an entry, packed in a long: from the top, the hash of its text, the entry,
 * the rows of the entry that it stands for, the length of its text, and what it costs.
 */
final class Key {
  /** Only so many symbols of a variant are hashed. */
  static final int LONGEST = 7;

  static final int SHORTEST = 2;
  static final int HASH_BITS = 23;
  static final int ENTRY_SHIFT = 20;
  static final int MOST_ENTRIES = 1 << 20;
  static final int MOST_ROWS = 255;

  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Key() {}

  /** Takes classes, the first in the lowest byte. */
  static int hash(long classes, int length) {
    long kept = (classes & ((1L << (Byte.SIZE * length)) - 1)) | ((long) length << 56);
    return (int) ((kept * GOLDEN) >>> (Long.SIZE - HASH_BITS));
  }

  static long of(long classes, int length, int entry, int firstRow, int endRow, int cost) {
    return (long) hash(classes, Math.min(length, LONGEST)) << 40
        | (long) entry << ENTRY_SHIFT
        | (long) firstRow << 12
        | (long) (endRow - firstRow) << 8
        | (long) length << 4
        | cost;
  }

  static int hash(long key) {
    return (int) (key >>> 40);
  }

  static int entry(long key) {
    return (int) (key >>> ENTRY_SHIFT) & (MOST_ENTRIES - 1);
  }

  static int firstRow(long key) {
    return (int) (key >>> 12) & MOST_ROWS;
  }

  static int endRow(long key) {
    return firstRow(key) + ((int) (key >>> 8) & 15);
  }

  static int length(long key) {
    return (int) (key >>> 4) & 15;
  }

  static int cost(long key) {
    return (int) key & 15;
  }
}
