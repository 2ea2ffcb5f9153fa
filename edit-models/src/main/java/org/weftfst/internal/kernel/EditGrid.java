package org.weftfst.internal.kernel;

import java.util.OptionalDouble;

/**
 * One pair of strings under a model. At cell (i, j), i symbols of x have been read and j of y
 * written; the grid says which of the model's parameters each move from each cell uses.
 */
public interface EditGrid {

  Topology topology();

  int inputLength();

  int outputLength();

  /**
   * Sets {@code into[j]} to the parameter of a move from cell (i, j), for each j at which it fits.
   */
  void parameters(int move, int i, int[] into);

  /** Returns the parameter of halting in a state at the last cell. */
  int halt(int state);

  /**
   * Returns the sum over all alignments in plain probabilities, if this grid has a quicker way to
   * it than {@link GridKernel}'s. It may return 0 for a sum below the floor.
   */
  default OptionalDouble probability(double floor) {
    return OptionalDouble.empty();
  }
}
