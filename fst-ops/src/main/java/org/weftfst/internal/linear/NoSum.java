package org.weftfst.internal.linear;

/** A solver's report that a system has no solution, with a row on a cycle that is to blame. */
public final class NoSum extends Exception {
  private static final long serialVersionUID = 1;

  public final int row;

  NoSum(int row) {
    super(null, null, false, false);
    this.row = row;
  }
}
