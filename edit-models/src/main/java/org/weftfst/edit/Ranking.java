package org.weftfst.edit;

import java.util.Optional;

/**
 * A better way than its distance for a model to put a decoder's last few answers in order. This
 * interface is not for implementing.
 */
public interface Ranking {

  /** Returns a pair's cost if it is at most a limit; otherwise that, or +∞. */
  double cost(String x, String y, double limit);

  /** Returns a rougher, quicker ranking that picks the answers worth giving to this one. */
  default Optional<Ranking> screening() {
    return Optional.empty();
  }

  /** Returns what a corrector should multiply a word's prior cost by. */
  default double priorWeight() {
    return 1;
  }

  /**
   * Returns how many nats behind the k-th best output of some x another may be, and still be worth
   * ranking. It is 0 if this ranking is only for choosing among inputs.
   */
  default double outputMargin(int k) {
    return 5;
  }
}
