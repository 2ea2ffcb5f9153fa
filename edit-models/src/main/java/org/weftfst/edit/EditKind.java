package org.weftfst.edit;

import org.weftfst.internal.kernel.Topology;

/** The three kinds of edit of one symbol. */
public enum EditKind {
  /** Reads a symbol and writes one, perhaps the same. */
  SUBSTITUTION,
  /** Reads a symbol and writes none. */
  DELETION,
  /** Writes a symbol and reads none. */
  INSERTION;

  /** Returns the kernel's number for the move of this kind in a topology of one state. */
  int move() {
    return switch (this) {
      case SUBSTITUTION -> Topology.SUBSTITUTE;
      case DELETION -> Topology.DELETE;
      case INSERTION -> Topology.INSERT;
    };
  }
}
