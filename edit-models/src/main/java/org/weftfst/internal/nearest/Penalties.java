package org.weftfst.internal.nearest;

import static org.weftfst.internal.nearest.SignatureIndex.CLASSES;

/**
 * A cost for each class of a {@link SignatureIndex}, in whole steps. Each binary digit of those is
 * kept as a signature, so that a sum over any bits takes five population counts and no branch.
 */
final class Penalties {
  private static final double STEP = 0.25;
  private static final int DIGITS = 5;
  private static final double MOST = STEP * ((1 << DIGITS) - 1);

  /** The least of any class. */
  final double least;

  private final long ones;
  private final long twos;
  private final long fours;
  private final long eights;
  private final long sixteens;

  /** Takes, by class, a ratio of probabilities, whose cost it rounds down. */
  Penalties(double[] ratios) {
    long[] digits = new long[DIGITS];
    int fewest = Integer.MAX_VALUE;
    for (int each = 0; each < CLASSES; each++) {
      int steps =
          (int)
              ((ratios[each] == 0 ? MOST : Math.max(0, Math.min(MOST, -Math.log(ratios[each]))))
                  / STEP);
      fewest = Math.min(fewest, steps);
      for (int digit = 0; digit < DIGITS; digit++) {
        digits[digit] |= (steps >> digit & 1L) << each;
      }
    }
    least = STEP * fewest;
    ones = twice(digits[0]);
    twos = twice(digits[1]);
    fours = twice(digits[2]);
    eights = twice(digits[3]);
    sixteens = twice(digits[4]);
  }

  private static long twice(long classes) {
    return classes << CLASSES | classes;
  }

  /** Returns the sum over some bits of a signature. */
  double of(long bits) {
    return STEP
        * (Long.bitCount(bits & ones)
            + 2 * Long.bitCount(bits & twos)
            + 4 * Long.bitCount(bits & fours)
            + 8 * Long.bitCount(bits & eights)
            + 16 * Long.bitCount(bits & sixteens));
  }
}
