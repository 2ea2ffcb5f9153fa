package org.weftfst.internal.kernel;

/**
 * A grid of {@link Topology#SIMPLE} whose parameters are a table: that of an edit is its input's
 * row times the width plus its output's column, with 0 for none. {@link PlainCounter} counts these
 * quickly.
 */
public interface PlainGrid extends EditGrid {

  /** Returns whether this pair's parameters are all of that form. */
  boolean isPlain();

  int width();

  int[] rows();

  int[] columns();
}
