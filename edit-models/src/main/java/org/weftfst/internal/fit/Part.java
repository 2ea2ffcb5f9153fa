package org.weftfst.internal.fit;

/** The examples that a sum counts. */
public enum Part {
  /** All the training pairs. */
  TRAINING,

  /** Those that are not held out. */
  KEPT,

  /** The dev pairs if there are any, and otherwise the training pairs that are held out. */
  HELD_OUT
}
