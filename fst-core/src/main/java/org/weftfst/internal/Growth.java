package org.weftfst.internal;

import org.weftfst.fst.LimitExceededException;

/** How growable arrays grow. */
public final class Growth {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  private Growth() {}

  /** Returns a length with room to spare for an array that must hold this many elements. */
  public static int capacityFor(long needed) {
    return (int) Math.min(MAX_LENGTH, exactly(needed) + (needed >> 1) + 4);
  }

  /** Returns the length of an array of this many elements, if there can be one. */
  public static int exactly(long needed) {
    if (needed > MAX_LENGTH) {
      throw new LimitExceededException(
          "a machine cannot have more than " + MAX_LENGTH + " states or arcs");
    }
    return (int) needed;
  }
}
