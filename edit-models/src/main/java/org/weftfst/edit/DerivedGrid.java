package org.weftfst.edit;

import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.Topology;

/**
 * A grid whose parameters are several tables end to end, found by way of a pair's cells in one such
 * table.
 */
abstract class DerivedGrid implements EditGrid {
  final MemorylessGrid base;
  private final Topology topology;

  DerivedGrid(MemorylessGrid base, Topology topology) {
    this.base = base;
    this.topology = topology;
  }

  /** As the base grid's parameters, in the table that begins at an offset. */
  final void shifted(int move, int i, int offset, int[] into) {
    base.parameters(move, i, into);
    for (int j = 0; j < outputLength() + (move == Topology.DELETE ? 1 : 0); j++) {
      into[j] += offset;
    }
  }

  @Override
  public final Topology topology() {
    return topology;
  }

  @Override
  public final int inputLength() {
    return base.inputLength();
  }

  @Override
  public final int outputLength() {
    return base.outputLength();
  }
}
