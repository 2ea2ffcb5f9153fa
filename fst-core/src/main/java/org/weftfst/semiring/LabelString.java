package org.weftfst.semiring;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A weight of {@link Semirings#STRING}: an immutable string of labels, or that semiring's zero,
 * which is no string.
 */
public final class LabelString {
  static final LabelString NONE = new LabelString(new int[0], List.of(), -1);
  static final LabelString EMPTY = of();

  /**
   * A rope: either these labels or the concatenation of two halves, so that a long path is not
   * copied at each arc.
   */
  private final int[] labels;

  private final List<LabelString> halves;

  /** The number of labels, or -1 for {@link #NONE}. */
  private final int length;

  private LabelString(int[] labels, List<LabelString> halves, int length) {
    this.labels = labels;
    this.halves = halves;
    this.length = length;
  }

  /** Returns the string of some labels. Epsilons are left out, and negative labels are refused. */
  public static LabelString of(int... labels) {
    for (int label : labels) {
      checkArgument(label >= 0, "a string cannot hold the label %s", label);
    }
    int[] kept = Arrays.stream(labels).filter(label -> label != 0).toArray();
    return new LabelString(kept, List.of(), kept.length);
  }

  boolean isNone() {
    return length < 0;
  }

  LabelString followedBy(LabelString next) {
    if (isNone() || next.length == 0) {
      return this;
    }
    if (next.isNone() || length == 0) {
      return next;
    }
    return new LabelString(EMPTY.labels, List.of(this, next), Math.addExact(length, next.length));
  }

  /**
   * Returns the labels in a new array.
   *
   * @throws IllegalStateException if this is the semiring's zero
   */
  public int[] labels() {
    checkState(!isNone(), "the string semiring's zero is no string, and has no labels");
    int[] all = new int[length];
    int end = length;
    Deque<LabelString> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      LabelString last = pending.removeLast();
      end -= last.labels.length;
      System.arraycopy(last.labels, 0, all, end, last.labels.length);
      pending.addAll(last.halves);
    }
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LabelString string
        && length == string.length
        && (length <= 0 || Arrays.equals(labels(), string.labels()));
  }

  @Override
  public int hashCode() {
    return isNone() ? 0 : Arrays.hashCode(labels());
  }

  @Override
  public String toString() {
    return isNone() ? "none" : Arrays.toString(labels());
  }
}
