package org.weftfst.classify;

/** How a class w is scored for an observed string y, from the prototypes x of w. */
public enum Rule {
  /**
   * The sum of p(w | x) p(x, y): Ristad and Yianilos (1998), equation 5. The prior p(w) matters
   * only among classes that share a prototype.
   */
  JOINT,
  /** The sum of p(w, x) p(y | x): the noisy channel. */
  CHANNEL,
  /**
   * The greatest p(x, y), whatever the lexicon's probabilities: the nearest-neighbour rule of
   * Ristad and Yianilos (1998), appendix A.
   */
  NEAREST
}
