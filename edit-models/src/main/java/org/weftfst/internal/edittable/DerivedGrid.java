package org.weftfst.internal.edittable;

import java.util.Arrays;
import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.Topology;

/** A grid whose parameters are several {@link EditTable}s, concatenated. */
public abstract class DerivedGrid implements EditGrid {
  private final CodedPair pair;
  private final Topology topology;

  protected DerivedGrid(CodedPair pair, Topology topology) {
    this.pair = pair;
    this.topology = topology;
  }

  /** Sets a row's parameters for a move of {@link Topology#SIMPLE}, in the table at an offset. */
  protected final void inTable(int move, int i, int offset, int[] into) {
    int[] y = pair.output();
    if (move == Topology.DELETE) {
      Arrays.fill(into, 0, y.length + 1, offset + pair.input()[i] * pair.width);
      return;
    }
    for (int j = 0; j < y.length; j++) {
      into[j] = offset + (move == Topology.INSERT ? y[j] : pair.parameter(i, j));
    }
  }

  @Override
  public final Topology topology() {
    return topology;
  }

  @Override
  public final int inputLength() {
    return pair.input().length;
  }

  @Override
  public final int outputLength() {
    return pair.output().length;
  }
}
