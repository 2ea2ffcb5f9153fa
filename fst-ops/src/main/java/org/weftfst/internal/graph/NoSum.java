package org.weftfst.internal.graph;

/** A solver's report that a system has no solution, with a row on a cycle that is to blame. */
final class NoSum extends Exception {
  private static final long serialVersionUID = 1;

  final int row;

  NoSum(int row) {
    super(null, null, false, false);
    this.row = row;
  }
}
