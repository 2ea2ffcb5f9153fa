package org.weftfst.context;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * How many symbols an edit's probability may depend on.
 *
 * @param left N1, the input symbols already read
 * @param right N2, the input symbols to come, the one being edited among them
 * @param written N3, the output symbols already written
 */
public record Window(int left, int right, int written) {
  /** Checks that no size is negative. */
  public Window {
    checkArgument(
        left >= 0 && right >= 0 && written >= 0,
        "the window %s,%s,%s has a negative size",
        left,
        right,
        written);
  }

  @Override
  public String toString() {
    return left + "," + right + "," + written;
  }
}
