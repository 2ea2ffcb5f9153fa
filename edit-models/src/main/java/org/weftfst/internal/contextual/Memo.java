package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongFunction;

/**
 * Remembers recent values of a function in a table of fixed size, with no locks. A value that
 * collides is replaced.
 */
final class Memo<T> implements LongFunction<T> {
  /** About how many doubles the values may hold in all. */
  private static final int BUDGET = 1 << 23;

  private static final int MAX_ENTRIES = 1 << 18;

  private record Entry<T>(long key, T value) {}

  private final LongFunction<T> function;
  private final AtomicReferenceArray<Entry<T>> table;

  Memo(long doublesEach, LongFunction<T> function) {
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
