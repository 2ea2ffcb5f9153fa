package org.weftfst.internal.correct;

import static com.google.common.base.Preconditions.checkArgument;

/** Checks the chances that users set on a corrector, on one machine or on a cluster. */
public final class Chances {
  private Chances() {}

  public static void checkErrorFree(double chance) {
    checkArgument(
        chance >= 0 && chance <= 1, "the chance of no error must be from 0 to 1, not %s", chance);
  }

  public static void checkUnknownRate(double chance) {
    checkArgument(
        chance >= 0 && chance < 1,
        "the chance of an unknown word must be at least 0 and below 1, not %s",
        chance);
  }
}
