package dev.fuzzysubstring.plugin.shard;

import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.pattern.PatternList;
import dev.fuzzysubstring.rescorer.pattern.Spec;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.CircuitBreakingException;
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
    private final Key key;
    private final Supplier<PatternList> list;
    private long bytes;
    private int users;
    private long lastUsed = System.nanoTime();

    private Slot(Key key) {
      this.key = key;
      list = CachedSupplier.wrap(this::compile);
    }

    PatternList list() {
      return list.get();
    }

    private PatternList compile() {
      try {
        PatternList made = new PatternList(key.spec, key.entries, this::seeded);
        breaker.addEstimateBytesAndMaybeBreak(made.ramBytesUsed(), Names.PLUGIN);
        breaker.addWithoutBreaking(-made.ramBytesUsed());
        grow(this, made.ramBytesUsed());
        return made;
      } catch (RuntimeException e) {
        forget(this);
        throw e instanceof CircuitBreakingException full
            ? new Account.TooMuchMemoryException(full)
            : e;
      }
    }

    private void seeded(long more) {
      compiled.increment();
      grow(this, more);
    }
  }

  private final CircuitBreaker breaker;
  private final LongAdder compiled = new LongAdder();

  /** The least recently used first. */
  private final Map<Key, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

  private long idleBytes;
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
      idleBytes -= isCached(slot) ? slot.bytes : 0;
      slots.putIfAbsent(slot.key, slot);
      breaker.addWithoutBreaking(slot.bytes);
    }
  }

  synchronized void release(Slot slot) {
    if (--slot.users == 0) {
      breaker.addWithoutBreaking(-slot.bytes);
      slot.lastUsed = System.nanoTime();
      idleBytes += isCached(slot) ? slot.bytes : 0;
      trim(slot.bytes > mostBytes ? slot : null, null);
    }
  }

  /** Drops the idle lists that are too old or too many. The node calls this every second. */
  public synchronized void sweep() {
    trim(null, null);
  }

  /** As the stats route shows it. */
  public synchronized Map<String, Object> report() {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("compiled", compiled.sum());
    report.put("cached", slots.size());
    report.put("size_in_bytes", slots.values().stream().mapToLong(slot -> slot.bytes).sum());
    report.put("evictions", evictions);
    return report;
  }

  private synchronized void grow(Slot slot, long more) {
    slot.bytes += more;
    if (slot.users > 0) {
      breaker.addWithoutBreaking(more);
    } else if (isCached(slot)) {
      idleBytes += more;
      // The search that has just compiled it is about to use it.
      trim(null, slot);
    }
  }

  private synchronized void forget(Slot slot) {
    if (slots.remove(slot.key, slot)) {
      idleBytes -= slot.bytes;
    }
  }

  private boolean isCached(Slot slot) {
    return slot.equals(slots.get(slot.key));
  }

  /** A list that is too large by itself goes first, so that it does not push out all the others. */
  private void trim(@Nullable Slot tooLarge, @Nullable Slot spared) {
    if (tooLarge != null) {
      forget(tooLarge);
      evictions++;
    }
    long now = System.nanoTime();
    long allowed = mostBytes + (spared == null ? 0 : spared.bytes);
    for (Iterator<Slot> oldest = slots.values().iterator(); oldest.hasNext(); ) {
      Slot slot = oldest.next();
      boolean isIdle = slot.users == 0 && slot.bytes > 0 && !slot.equals(spared);
      if (isIdle && (idleBytes > allowed || now - slot.lastUsed > mostNanos)) {
        oldest.remove();
        idleBytes -= slot.bytes;
        evictions++;
      } else if (isIdle) {
        return;
      }
    }
  }
}
