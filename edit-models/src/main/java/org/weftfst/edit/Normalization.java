package org.weftfst.edit;

/** How the scores θ · f of a {@link TrainableFst} become probabilities. */
public enum Normalization {
  /** A model of p(x, y): at each state, all arcs compete with each other and with stopping. */
  JOINT,

  /**
   * A model of p(y | x), as in Oncina and Sebban (2005). At each state, the arcs that read epsilon
   * compete with going on, which has the features of stopping and at the end of x is stopping. Then
   * the arcs that read the next symbol compete. The result is a probabilistic FST if every state is
   * final and reads every symbol, but for those that only lead on to others by epsilon.
   */
  CONDITIONAL,

  /**
   * A model of p(y | x), as a conditional random field: an arc weighs exp(θ · f), and a pair's
   * weight is divided by Z(x), that of all paths that read x. In a cascade these are the paths
   * through all its machines.
   */
  GLOBAL
}
