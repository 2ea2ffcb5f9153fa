package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongFunction;

/** A lock-free, direct-mapped cache of a function's values. A collision evicts the old value. */
final class LongCache<T> implements LongFunction<T> {
  private static final int MAX_ENTRIES = 1 << 18;

  private record Entry<T>(long key, T value) {}

  private final LongFunction<T> function;
  private final AtomicReferenceArray<Entry<T>> table;

  /** Keeps at least one entry, and otherwise no more than asked. */
  LongCache(long entries, LongFunction<T> function) {
    this.function = function;
    table =
        new AtomicReferenceArray<>(
            Integer.highestOneBit((int) Math.max(1, Math.min(MAX_ENTRIES, entries))));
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
