package org.weftfst.internal.search;

import java.util.Arrays;
import org.weftfst.internal.Growth;

/** A binary heap of numbers by their keys, in two arrays. Of equal keys, the newer comes first. */
final class NodeQueue {
  private double[] keys = new double[64];
  private int[] nodes = new int[64];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds a number that is above all those added before. */
  void add(int node, double key) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, Growth.capacityFor(size + 1L));
      keys = Arrays.copyOf(keys, nodes.length);
    }
    int at = size++;
    for (; at > 0 && key <= keys[(at - 1) / 2]; at = (at - 1) / 2) {
      move((at - 1) / 2, at);
    }
    keys[at] = key;
    nodes[at] = node;
  }

  int remove() {
    int least = nodes[0];
    int last = --size;
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && precedes(child + 1, child) ? 1 : 0;
      if (!precedes(child, last)) {
        break;
      }
      move(child, at);
      at = child;
    }
    move(last, at);
    return least;
  }

  private boolean precedes(int a, int b) {
    return keys[a] < keys[b] || (keys[a] == keys[b] && nodes[a] > nodes[b]);
  }

  private void move(int from, int to) {
    keys[to] = keys[from];
    nodes[to] = nodes[from];
  }
}
