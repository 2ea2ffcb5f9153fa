package org.weftfst.classify;

/** Which edits of a classifier's transducer share a probability. */
public enum Tying {
  /** Each edit has its own. */
  UNTIED,
  /** Copies, substitutions, insertions and deletions have one each. */
  TIED,
  /** An even mixture of a tied and an untied transducer, both trained on the same pairs. */
  MIXED
}
