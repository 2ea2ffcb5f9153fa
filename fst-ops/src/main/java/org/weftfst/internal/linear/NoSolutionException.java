package org.weftfst.internal.linear;

/** Thrown when a system has a divergent or negative cycle. {@link #row} lies on that cycle. */
public final class NoSolutionException extends Exception {
  private static final long serialVersionUID = 1;

  public final int row;

  NoSolutionException(int row) {
    super(null, null, false, false);
    this.row = row;
  }
}
