package org.weftfst.spark;

import java.io.Serializable;
import java.util.function.Supplier;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.LimitExceededException;

/**
 * What becomes of a row past one of Weft's limits.
 *
 * @param skips whether it gives a null, or else fails the job
 * @param skipped counts those that gave a null
 */
record RowLimits(boolean skips, LongAccumulator skipped) implements Serializable {
  /** Returns a row's result, or null if it is skipped, without counting it. */
  <R> @Nullable R attempt(Supplier<R> work) {
    try {
      return work.get();
    } catch (LimitExceededException e) {
      if (!skips) {
        throw e;
      }
      return null;
    }
  }

  /** Returns the result of {@link #attempt}, and counts a null. */
  <R> @Nullable R counted(@Nullable R result) {
    if (result == null) {
      skipped.add(1);
    }
    return result;
  }
}
