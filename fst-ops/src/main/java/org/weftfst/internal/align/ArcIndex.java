package org.weftfst.internal.align;

/**
 * A machine's arcs, looked up by both labels, and in order of source among those. Its weights are
 * kept apart, as numbered parameters, so that one index serves every iteration of training.
 */
public abstract class ArcIndex {
  /** The parameter of stopping at a state that is not final. */
  public static final int NOT_FINAL = -1;

  protected final int start;

  /** By state, the parameter of stopping there. */
  protected final int[] stop;

  /** By arc. */
  protected final int[] source;

  protected final int[] target;

  protected final int[] parameter;

  protected ArcIndex(int start, int[] stop, int[] source, int[] target, int[] parameter) {
    this.start = start;
    this.stop = stop;
    this.source = source;
    this.target = target;
    this.parameter = parameter;
  }

  /** Returns the arcs that have these labels, as a {@link #range}. */
  protected abstract long arcs(int input, int output);

  /** Returns what to add to the parameters of the arcs that have these labels. */
  protected int offset(int input, int output) {
    return 0;
  }

  /**
   * Returns whether every state has arcs for all labels, whose weights are probabilities. Such a
   * machine's sums only fall as they go on.
   */
  protected boolean isTable() {
    return false;
  }

  /** Returns those of a range of arcs that leave a state. */
  protected final long leaving(int state, long arcs) {
    int low = firstArc(arcs);
    for (int high = endArc(arcs); low < high; ) {
      int middle = (low + high) >>> 1;
      if (source[middle] < state) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    int end = low;
    while (end < endArc(arcs) && source[end] == state) {
      end++;
    }
    return range(low, end);
  }

  /** Packs the arcs [from, to) into one number. */
  protected static long range(int from, int to) {
    return (long) from << Integer.SIZE | to;
  }

  protected static int firstArc(long range) {
    return (int) (range >>> Integer.SIZE);
  }

  protected static int endArc(long range) {
    return (int) range;
  }
}
