package org.weftfst.edit;

/** A better way than its distance for a model to put a decoder's last few answers in order. */
public interface Ranking {

  /** Returns a pair's cost if it is at most a limit; otherwise that, or +∞. */
  double cost(String x, String y, double limit);

  /** Returns what a corrector should multiply a word's prior cost by. */
  default double priorWeight() {
    return 1;
  }
}
