package org.weftfst.internal;

import org.weftfst.fst.LimitExceededException;

/** How growable arrays grow. */
public final class Growth {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  private Growth() {}

  /** Returns a length with room to spare for an array that must hold this many elements. */
  public static int capacityFor(long needed) {
    if (needed > MAX_LENGTH) {
      throw new LimitExceededException(
          "a machine cannot have more than " + MAX_LENGTH + " states or arcs");
    }
    return (int) Math.min(MAX_LENGTH, needed + (needed >> 1) + 4);
  }
}
