package org.weftfst.internal.align;

/** Two strings as the labels of a machine's arcs. */
public interface LabelPair {
  int[] input();

  int[] output();

  /**
   * Returns the input label of an arc that turns symbol i of the input into symbol j of the output.
   * It differs from {@code input()[i]} where a machine has a label for copying a symbol that it
   * does not name.
   */
  int read(int i, int j);

  /** Returns the output label of the same arc. */
  int written(int i, int j);
}
