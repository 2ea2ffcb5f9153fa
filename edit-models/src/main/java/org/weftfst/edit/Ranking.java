package org.weftfst.edit;

import java.util.Optional;

/**
 * A cost by which decoders rerank their best few answers, in place of the model's distance. This
 * interface is not for implementing.
 */
public interface Ranking {

  /** Returns a pair's cost. If that is above the limit, it may return +∞ instead. */
  double cost(String x, String y, double limit);

  /** Returns a rougher, quicker ranking that picks the answers worth giving to this one. */
  default Optional<Ranking> screening() {
    return Optional.empty();
  }

  /**
   * Returns -ln p(x), or 0 if the model does not know which inputs are likely. A rewriter chooses
   * by it among the ways to read a text in capitals.
   */
  default double inputCost(String x) {
    return 0;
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
