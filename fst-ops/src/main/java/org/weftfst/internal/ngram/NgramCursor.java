package org.weftfst.internal.ngram;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Gives a word's cost and the state after it in one lookup, without allocating. Its labels and
 * states are those of the language model. It belongs to one thread.
 */
public final class NgramCursor {
  /** Reaches into a {@code LanguageModel}, which this package cannot name without a cycle. */
  public interface Opener {
    NgramCursor open(Object model);
  }

  private static volatile @Nullable Opener opener;

  private final Ngrams ngrams;
  private final int labels;

  /** After {@link #take}: the state reached. */
  public int target;

  /** Makes a cursor for the labels from 1 up to, and not including, {@code labels}. */
  public NgramCursor(Ngrams ngrams, int labels) {
    this.ngrams = ngrams;
    this.labels = labels;
  }

  /** {@code LanguageModel} calls this as its class is initialized, so before any model exists. */
  public static void register(Opener models) {
    opener = models;
  }

  /** Returns a new cursor on a {@code LanguageModel}. */
  public static NgramCursor of(Object model) {
    return requireNonNull(opener).open(model);
  }

  /** Returns the cost of a word in a state, and sets {@link #target}. */
  public double take(int state, int label) {
    checkArgument(label > 0 && label < labels, "no word has the label %s", label);
    return ngrams.take(state, label + NgramTree.END, this);
  }
}
