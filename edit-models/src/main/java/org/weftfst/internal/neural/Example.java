package org.weftfst.internal.neural;

import com.google.common.primitives.Ints;

/** A pair of strings as codes, and its weight in training. */
@SuppressWarnings("ArrayRecordComponent")
public record Example(int[] x, int[] y, double weight) {

  /** Returns codes in the order that a network reads them. */
  static int[] oriented(int[] codes, Network network) {
    if (!network.shape.backwards()) {
      return codes;
    }
    int[] reversed = codes.clone();
    Ints.reverse(reversed);
    return reversed;
  }

  /** Refuses this pair if its grid would fill memory. */
  public void checkSize(Network.Shape shape) {
    Cells.checkSize(shape, x.length, y.length);
  }
}
