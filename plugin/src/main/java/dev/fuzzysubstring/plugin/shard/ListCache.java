package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.pattern.PatternList;
import dev.fuzzysubstring.rescorer.pattern.Spec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.settings.ClusterSettings;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.unit.ByteSizeValue;
import org.elasticsearch.common.util.CachedSupplier;
import org.elasticsearch.core.TimeValue;
import org.jspecify.annotations.Nullable;

/**
 * A node's compiled lists. One that searches are using is charged to the request breaker once,
 * however many shards and requests share it. Idle ones stay within a size and an age.
 */
public final class ListCache {
  private static final Setting<ByteSizeValue> SIZE =
      Setting.memorySizeSetting(
          Names.PLUGIN + ".list_cache.size",
          "10%",
          Setting.Property.NodeScope,
          Setting.Property.Dynamic);
  private static final Setting<TimeValue> EXPIRE =
      Setting.positiveTimeSetting(
          Names.PLUGIN + ".list_cache.expire",
          TimeValue.timeValueHours(1),
          Setting.Property.NodeScope,
          Setting.Property.Dynamic);
  public static final List<Setting<?>> SETTINGS = List.of(SIZE, EXPIRE);

  /** However small they are, no more idle lists than this are kept. */
  private static final int MOST_IDLE = 100;

  /** The hash is worked out before the cache is locked. */
  private record Key(int hash, Spec spec, List<PatternList.Entry> entries) {
    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && hash == that.hash
          && spec.equals(that.spec)
          && entries.equals(that.entries);
    }
  }

  /** A list, and who uses it. The cache's lock guards the fields that change. */
  final class Slot {
    final Supplier<PatternList> list = CachedSupplier.wrap(this::compile);
    private final Key key;
    private long bytes;
    private int users;
    private boolean wasUsed;
    private long lastUsed = System.nanoTime();

    private Slot(Key key) {
      this.key = key;
    }

    private PatternList compile() {
      try {
        PatternList made = new PatternList(key.spec, key.entries, more -> grow(this, more));
        // An account that is never opened only asks whether it fits.
        new Account(breaker).keep(made.ramBytesUsed());
        grow(this, made.ramBytesUsed());
        return made;
      } catch (RuntimeException e) {
        forget(this);
        throw e;
      }
    }
  }

  private final CircuitBreaker breaker;

  /** The least recently used first. */
  private final Map<Key, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

  private long compiled;
  private long evictions;
  private volatile long mostBytes;
  private volatile long mostNanos;

  public ListCache(CircuitBreaker breaker, ClusterSettings settings) {
    this.breaker = breaker;
    settings.initializeAndWatch(SIZE, size -> mostBytes = size.getBytes());
    settings.initializeAndWatch(EXPIRE, age -> mostNanos = age.nanos());
  }

  Slot slotOf(Spec spec, List<PatternList.Entry> entries) {
    Key key = new Key(Objects.hash(spec, entries), spec, entries);
    synchronized (this) {
      return slots.computeIfAbsent(key, Slot::new);
    }
  }

  /** Charges a list until as many calls of {@link #release} have come. */
  synchronized void use(Slot slot) {
    if (slot.users++ == 0) {
      slot.wasUsed = true;
      slots.putIfAbsent(slot.key, slot);
      breaker.addWithoutBreaking(slot.bytes);
    }
  }

  synchronized void release(Slot slot) {
    if (--slot.users == 0) {
      breaker.addWithoutBreaking(-slot.bytes);
      slot.lastUsed = System.nanoTime();
      // A list that is too large by itself must not push out all the others first.
      evictions += slot.bytes > mostBytes && slots.remove(slot.key, slot) ? 1 : 0;
      trim(null);
    }
  }

  /** Drops the idle lists that are too old or too many. The node calls this every second. */
  public synchronized void sweep() {
    trim(null);
  }

  /** The cache's counts, as the stats route shows them. */
  public synchronized Map<String, Object> report() {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("compiled", compiled);
    report.put("cached", slots.size());
    report.put("size_in_bytes", slots.values().stream().mapToLong(slot -> slot.bytes).sum());
    report.put("evictions", evictions);
    return report;
  }

  /** Is called when a list has been checked, and again when its seeds have been made. */
  private synchronized void grow(Slot slot, long more) {
    compiled += slot.bytes > 0 ? 1 : 0;
    slot.bytes += more;
    breaker.addWithoutBreaking(slot.users > 0 ? more : 0);
    trim(slot);
  }

  private synchronized void forget(Slot slot) {
    slots.remove(slot.key, slot);
  }

  /** Spares a list that a search has just compiled, and is about to use. */
  private void trim(@Nullable Slot spared) {
    List<Slot> idle =
        slots.values().stream()
            .filter(slot -> slot.users == 0 && slot.bytes > 0 && !slot.equals(spared))
            .toList();
    long bytes = idle.stream().mapToLong(slot -> slot.bytes).sum();
    for (int k = 0; k < idle.size(); k++) {
      Slot slot = idle.get(k);
      if (bytes > mostBytes
          || idle.size() - k > MOST_IDLE
          || System.nanoTime() - slot.lastUsed > mostNanos) {
        forget(slot);
        bytes -= slot.bytes;
        // A list that its search has yet to use comes back when that starts.
        evictions += slot.wasUsed ? 1 : 0;
      }
    }
  }
}
