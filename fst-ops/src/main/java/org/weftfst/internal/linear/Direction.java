package org.weftfst.internal.linear;

import org.weftfst.internal.Weights;

/** The end at which paths grow, and so the side on which a further step multiplies their weight. */
public enum Direction {
  /** Paths from the start: a step goes on the right. */
  FORWARD,
  /** Paths to a final state: a step goes on the left. */
  BACKWARD;

  /** to[slot] = paths[j] extended by steps[i]. */
  <W> void setExtended(Weights<W> to, int slot, Weights<W> steps, int i, Weights<W> paths, int j) {
    if (this == FORWARD) {
      to.setProduct(slot, paths, j, steps, i);
    } else {
      to.setProduct(slot, steps, i, paths, j);
    }
  }

  /** to[slot] = to[slot] ⊕ paths[j] extended by steps[i]. */
  <W> void addExtended(Weights<W> to, int slot, Weights<W> steps, int i, Weights<W> paths, int j) {
    if (this == FORWARD) {
      to.addProduct(slot, paths, j, steps, i);
    } else {
      to.addProduct(slot, steps, i, paths, j);
    }
  }
}
