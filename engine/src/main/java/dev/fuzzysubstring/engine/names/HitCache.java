package dev.fuzzysubstring.engine.names;

import dev.fuzzysubstring.engine.seeds.Prices;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the hits of a list's tries for the words that texts have had, since texts repeat their
 * words. A word may be in either of two slots. Safe to share.
 */
final class HitCache {
  private static final int LONGEST_WORD = 2 * Long.BYTES;
  private static final int BYTES_PER_ENTRY = 32;

  /** The entries take no more than this for each slot, on average. */
  private static final int BYTES_PER_SLOT = 48;

  private static final int MOST_SLOTS = 1 << 18;

  /** A word's classes, of which none is 0. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(long head, long tail, int[] hits) {
    long bytes() {
      return BYTES_PER_ENTRY + (hits.length == 0 ? 0 : 20 + 4L * hits.length);
    }
  }

  private final AtomicReferenceArray<@Nullable Entry> slots;
  private final AtomicLong held = new AtomicLong();

  /** Takes how many words the tries have. With more of them, a walk is slower. */
  HitCache(int words) {
    slots =
        new AtomicReferenceArray<>(
            Integer.highestOneBit((int) Math.min(MOST_SLOTS, 4096 + 64L * words)));
  }

  /** The hits for the letters between two edges that no split parts. */
  int[] hits(TrieWalk walk, WordTrie[] tries, Words words, int from, int to) {
    int first = words.lettersBefore[from];
    int n = words.letters(from, to);
    if (n > LONGEST_WORD) {
      return walk.hits(tries, words, from, to, 0);
    }
    long head = pack(words.letters, first, Math.min(n, Long.BYTES));
    long tail = pack(words.letters, first + Long.BYTES, n - Long.BYTES);
    int slot = (int) (((head + 31 * tail) * 0x9E3779B97F4A7C15L) >>> 40) & (slots.length() - 1);
    for (int way = 0; way < 2; way++) {
      Entry known = slots.get(slot ^ way);
      if (known != null && known.head == head && known.tail == tail) {
        return known.hits;
      }
    }
    // The first word to come keeps its slot, and is likely a common one. Later ones share the
    // other.
    slot = slots.get(slot & ~1) == null ? slot & ~1 : slot | 1;
    Entry known = slots.get(slot);
    Entry made = new Entry(head, tail, walk.hits(tries, words, from, to, 0));
    long more = made.bytes() - (known == null ? 0 : known.bytes());
    if (held.get() + more <= (long) BYTES_PER_SLOT * slots.length()
        && slots.compareAndSet(slot, known, made)) {
      held.addAndGet(more);
    }
    return made.hits;
  }

  /** The most bytes that this holds. */
  long bytes() {
    return (4L + BYTES_PER_SLOT) * slots.length();
  }

  private static long pack(int[] letters, int from, int count) {
    long packed = 0;
    for (int k = 0; k < count; k++) {
      int letter = letters[from + k];
      packed = packed << Byte.SIZE | (letter < 0x80 ? letter : Prices.classOf(letter));
    }
    return packed;
  }
}
