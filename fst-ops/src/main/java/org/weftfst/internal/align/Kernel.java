package org.weftfst.internal.align;

import java.util.List;
import org.weftfst.fst.LimitExceededException;

/** The passes over all alignments of one pair of strings. A kernel belongs to one thread. */
public interface Kernel {
  /** The most values that counting or aligning may keep. */
  long MAX_CELLS = 400_000_000;

  /** The most arcs that one pass may follow. */
  double MAX_STEPS = 2e10;

  /**
   * Returns the pair's cost, summed over its alignments. A cost above the limit may be returned as
   * +∞, sooner. The limit must be +∞ unless the weights onward from any cell sum to at most 1.
   */
  double cost(double limit);

  /** Returns the cost of the best alignment. */
  double bestCost();

  /** Adds the moves of the best alignment to a list, if there is one, and returns its cost. */
  double align(List<Move> into);

  /**
   * Adds to each parameter's count its expected number of uses times a weight, and returns the
   * pair's cost. An impossible pair adds nothing.
   */
  double count(double weight, Counts counts);

  /** As {@link #count}, for the best alignment alone. */
  double countBest(double weight, Counts counts);

  /** Refuses strings for which a pass would keep too many cells, or take too many steps. */
  static void checkSize(int inputLength, int outputLength, int states, long cells, double steps) {
    if (cells > MAX_CELLS || steps > MAX_STEPS) {
      throw new LimitExceededException(
          "strings of "
              + inputLength
              + " and "
              + outputLength
              + " symbols are too long "
              + (cells > MAX_CELLS
                  ? "to align or train on: their table would have more than " + MAX_CELLS + " cells"
                  : "for a model of " + states + " states")
              + "; split them");
    }
  }
}
