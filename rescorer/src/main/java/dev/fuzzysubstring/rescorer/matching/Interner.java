package dev.fuzzysubstring.rescorer.matching;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shares the values that are in use, each of which must hold on to its key. */
final class Interner<K, V> {
  private final Map<K, WeakReference<V>> inUse = new WeakHashMap<>();

  /** Makes a missing one without the lock, since that may take a while. */
  V get(K key, Function<K, V> maker) {
    V known = getOrPut(key, null);
    return known != null ? known : Objects.requireNonNull(getOrPut(key, maker.apply(key)));
  }

  private synchronized @Nullable V getOrPut(K key, @Nullable V otherwise) {
    WeakReference<V> entry = inUse.get(key);
    V known = entry == null ? null : entry.get();
    if (known == null && otherwise != null) {
      // An entry keeps its first key, which only a value that is gone has held.
      inUse.remove(key);
      inUse.put(key, new WeakReference<>(otherwise));
    }
    return known == null ? otherwise : known;
  }
}
