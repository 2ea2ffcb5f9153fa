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

  /** Returns what a corrector should multiply a word's prior cost by. */
  default double priorWeight() {
    return 1;
  }
}
