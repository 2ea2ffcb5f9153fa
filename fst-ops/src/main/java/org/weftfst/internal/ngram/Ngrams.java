package org.weftfst.internal.ngram;

/** The lookups of a backoff model, however it is stored. Threads may share it. */
public interface Ngrams {
  /** Returns the state at the beginning of a sentence. */
  int start();

  /** Returns the number of n-grams. */
  int size();

  /** Returns the cost of a token in a state. */
  double cost(int state, int token);

  /** Returns the cost of a token in a state, and leaves the state after it in the cursor. */
  double take(int state, int token, NgramCursor cursor);

  /** Returns the model as a tree, which may have to be built, and whose states may differ. */
  NgramTree tree();
}
