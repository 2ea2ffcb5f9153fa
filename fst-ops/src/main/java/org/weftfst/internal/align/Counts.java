package org.weftfst.internal.align;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Sums that do not depend on the order of their terms. Each keeps what its additions have rounded
 * away (Knuth's TwoSum), and so has about 30 digits, of which the 16 returned are all but certainly
 * the same in any order. L-BFGS would magnify a difference in the last of those.
 */
public final class Counts implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A sum of few terms often lies just halfway between two doubles, where the 30th digit would
   * decide the 16th. Raising it by this share first moves that decision to where sums hardly ever
   * lie.
   */
  static final double NUDGE = 1.23456789012345e-18;

  /** Each sum, followed by its rounding error. */
  private final double[] parts;

  public Counts(int size) {
    parts = new double[Math.multiplyExact(2, size)];
  }

  public int size() {
    return parts.length / 2;
  }

  /** Adds a finite term to one sum. */
  public void add(int at, double term) {
    double before = parts[2 * at];
    double after = before + term;
    double added = after - before;
    parts[2 * at] = after;
    parts[2 * at + 1] += (before - (after - added)) + (term - added);
  }

  /** Adds one of another's sums to one of these. */
  public void add(int at, Counts other, int from) {
    add(at, other.parts[2 * from]);
    parts[2 * at + 1] += other.parts[2 * from + 1];
  }

  /** Adds as many other sums to these, and returns these. */
  public Counts addAll(Counts other) {
    for (int at = 0; at < size(); at++) {
      add(at, other, at);
    }
    return this;
  }

  /** Returns a sum, which is infinite if it has overflowed. */
  public double get(int at) {
    double sum = parts[2 * at];
    return Double.isFinite(sum) ? sum + (parts[2 * at + 1] + NUDGE * sum) : sum;
  }

  public double[] toArray() {
    double[] sums = new double[size()];
    Arrays.setAll(sums, this::get);
    return sums;
  }
}
