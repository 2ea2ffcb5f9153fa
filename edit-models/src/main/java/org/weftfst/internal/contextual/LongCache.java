package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongFunction;

/** A lock-free, direct-mapped cache of a function's values. A collision evicts the old value. */
final class LongCache<T> implements LongFunction<T> {
  /** About how many doubles the values may hold in all. */
  private static final int BUDGET = 1 << 23;

  private static final int MAX_ENTRIES = 1 << 18;

  private record Entry<T>(long key, T value) {}

  private final LongFunction<T> function;
  private final AtomicReferenceArray<Entry<T>> table;

  LongCache(long doublesEach, LongFunction<T> function) {
    this.function = function;
    table =
        new AtomicReferenceArray<>(
            Integer.highestOneBit((int) Math.max(1, Math.min(MAX_ENTRIES, BUDGET / doublesEach))));
  }

  @Override
  public T apply(long key) {
    int slot = (int) HashCommon.mix(key) & (table.length() - 1);
    Entry<T> entry = table.get(slot);
    if (entry == null || entry.key != key) {
      entry = new Entry<>(key, function.apply(key));
      table.lazySet(slot, entry);
    }
    return entry.value;
  }
}
