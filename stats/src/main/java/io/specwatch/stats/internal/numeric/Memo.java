package io.specwatch.stats.internal.numeric;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers the latest values of a pure function that is slow to compute. Thread-safe. */
public final class Memo<K, V> {
  private final Map<K, V> latest = new LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;
  private final Function<K, V> function;

  public Memo(int capacity, Function<K, V> function) {
    this.capacity = capacity;
    this.function = function;
  }

  public synchronized V get(K key) {
    V value = latest.computeIfAbsent(key, function);
    if (latest.size() > capacity) {
      latest.remove(latest.keySet().iterator().next());
    }
    return value;
  }
}
