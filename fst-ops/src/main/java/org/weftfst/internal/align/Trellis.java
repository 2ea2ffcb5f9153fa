package org.weftfst.internal.align;

import java.util.Arrays;
import org.weftfst.internal.Growth;

/**
 * The values of a pass over a pair. A cell is a position in both strings, and a node is a state of
 * the machine at a cell. Cells are filled one at a time, and a cell's nodes are consecutive.
 *
 * <p>In the dense layout every cell has a node for each state. In the sparse one it has those that
 * were reached, so that a pass over a large machine costs only what the pair touches.
 */
final class Trellis {
  static final Trellis EMPTY = new Trellis(0, true, 0, 0);

  final boolean dense;

  /** By node. */
  double[] values;

  /** The number of nodes, not counting the {@link #dropped} ones before them. */
  int size;

  long dropped;

  private final int stateCount;
  private final double zero;

  /** Sparse only: by node, its state; and by cell, its first node. */
  private int[] states;

  private final int[] first;

  /** Sparse only: by state, its node in the cell in focus. Other entries are stale. */
  private final int[] nodes;

  /** The first node of the cell in focus. */
  int begin;

  Trellis(int stateCount, boolean dense, int cells, double zero) {
    this.stateCount = stateCount;
    this.dense = dense;
    this.zero = zero;
    values = new double[dense ? cells * stateCount : cells];
    states = new int[dense ? 0 : cells];
    first = new int[dense ? 0 : cells + 1];
    nodes = new int[dense ? 0 : stateCount];
    if (zero != 0) {
      Arrays.fill(values, zero);
    }
  }

  /** Returns a cell's first node, which is the end of the nodes of the cell before. */
  int first(int cell) {
    return dense ? cell * stateCount : first[cell];
  }

  /** Returns the state of a node, given the first node of its cell. */
  int state(int node, int firstOfCell) {
    return dense ? node - firstOfCell : states[node];
  }

  /** Begins the next cell, and puts it in focus. */
  void open() {
    begin = size;
    size += dense ? stateCount : 0;
  }

  /** Ends the cell that was last opened. */
  void close(int cell) {
    if (!dense) {
      first[cell + 1] = size;
    }
  }

  /** Puts a finished cell in focus. */
  void focus(int cell) {
    begin = first(cell);
    for (int node = begin; !dense && node < first[cell + 1]; node++) {
      nodes[states[node]] = node;
    }
  }

  /**
   * Returns a state's node in the cell in focus. While a cell is open, a new node is made at need.
   */
  int node(int state) {
    if (dense) {
      return begin + state;
    }
    int node = nodes[state];
    return node >= begin && node < size && states[node] == state ? node : add(state);
  }

  private int add(int state) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Growth.capacityFor(size + 1L));
      states = Arrays.copyOf(states, values.length);
    }
    values[size] = zero;
    states[size] = state;
    nodes[state] = size;
    return size++;
  }

  /** Forgets the first of two rows of cells, so that the second's cells count from 0. */
  void dropRow(int width) {
    int gone = first(width);
    System.arraycopy(values, gone, values, 0, size - gone);
    Arrays.fill(values, size - gone, size, zero);
    if (!dense) {
      System.arraycopy(states, gone, states, 0, size - gone);
      for (int cell = 0; cell <= width; cell++) {
        first[cell] = first[cell + width] - gone;
      }
    }
    size -= gone;
    dropped += gone;
  }
}
