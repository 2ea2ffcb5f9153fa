package org.weftfst.paths;

import java.util.AbstractList;
import java.util.RandomAccess;
import org.weftfst.internal.Weights;

/** A column of weights as an unmodifiable list, which boxes a weight only when asked for it. */
final class WeightList<W> extends AbstractList<W> implements RandomAccess {
  private final Weights<W> weights;

  WeightList(Weights<W> weights) {
    this.weights = weights;
  }

  @Override
  public W get(int index) {
    return weights.get(index);
  }

  @Override
  public int size() {
    return weights.length();
  }
}
