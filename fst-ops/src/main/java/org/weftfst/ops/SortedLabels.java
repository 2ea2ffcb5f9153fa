package org.weftfst.ops;

/** Searches a range of labels in rising order: sigma, rho, phi, epsilon, and then the symbols. */
final class SortedLabels {
  private SortedLabels() {}

  /** Returns the first position whose label is at least the one given. */
  static int firstAtLeast(int[] labels, int from, int to, int label) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (labels[middle] < label) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** As {@link #firstAtLeast}, and faster when that position is near the front. */
  static int skipBelow(int[] labels, int from, int to, int label) {
    int at = from;
    while (at < to && labels[at] < label) {
      at++;
    }
    return at;
  }
}
