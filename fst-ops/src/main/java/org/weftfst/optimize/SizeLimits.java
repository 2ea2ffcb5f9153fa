package org.weftfst.optimize;

import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.FlatFst;

/** The limit of the constructions that seldom grow a machine much, but can without end. */
final class SizeLimits {
  private static final long LEAST = 2_000_000;
  private static final long GROWTH = 100;

  private SizeLimits() {}

  static long usual(FlatFst<?> fst) {
    return LEAST + GROWTH * fst.arcCount();
  }

  static void check(String operation, long size, long limit) {
    if (size > limit) {
      throw new LimitExceededException(
          operation + " takes more than " + limit + " states and arcs; give a higher size limit");
    }
  }
}
