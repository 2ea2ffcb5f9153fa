package org.weftfst.internal.contextual;

import java.util.Arrays;

/**
 * Numbers the edits of a context. With W output codes: 0 deletes, or halts at the end; t from 1
 * substitutes code t; W copies a symbol that has no output code; and W + t inserts code t.
 */
final class Outcomes {
  static final int NO_OUTPUT = 0;

  /** W, which is also the outcome that copies a symbol with no output code. */
  final int width;

  final int count;
  private final Contexts contexts;

  /** Whether symbols unseen in training can be written. */
  final boolean open;

  /** By input digit, the outcome that copies it, or -1. */
  private final int[] copies;

  Outcomes(Contexts contexts, boolean open) {
    this.contexts = contexts;
    this.open = open;
    width = contexts.outputs.codeCount();
    count = 2 * width;
    copies = new int[contexts.inputBoundary() + 1];
    Arrays.fill(copies, -1);
    for (int code = 1; contexts.right > 0 && code <= contexts.inputs.unseen(); code++) {
      int same =
          code == contexts.inputs.unseen()
              ? unseen()
              : contexts.outputs.code(contexts.inputs.symbol(code));
      copies[code] = same != unseen() ? same : open ? width : -1;
    }
  }

  int unseen() {
    return width - 1;
  }

  boolean inserts(int outcome) {
    return outcome > width;
  }

  /** Returns the output code that an outcome writes. */
  int written(int outcome) {
    return outcome == width ? unseen() : outcome % width;
  }

  /** Returns the outcome that copies the symbol to be read, or -1 if none is known to. */
  int copy(long context) {
    return copies[contexts.input(context, 0)];
  }

  boolean isPossible(long context, int outcome) {
    if (outcome == width) {
      return copy(context) == width;
    }
    return (open || written(outcome) != unseen())
        && (outcome == NO_OUTPUT || inserts(outcome) || !contexts.atEnd(context));
  }
}
