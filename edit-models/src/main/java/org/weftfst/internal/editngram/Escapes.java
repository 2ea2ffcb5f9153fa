package org.weftfst.internal.editngram;

import org.weftfst.internal.alphabet.Alphabet;

/**
 * What the escape token stands for: any edit of one symbol. It mostly copies; substituting,
 * deleting and inserting share the rest. Symbols are uniform, all unseen ones counting as one.
 */
record Escapes(Alphabet inputs, Alphabet outputs) {
  private static final double COPY = 0.9;
  private static final double OTHER = (1 - COPY) / 3;

  /** Returns the cost of reading one symbol, or none, whatever is written. */
  double readingCost(boolean reads) {
    return -Math.log(
        reads ? 2 * OTHER / inputs.unseen() + COPY / (inputs.unseen() + outputs.unseen()) : OTHER);
  }

  /** Returns the cost of an edit, with {@code ""} for no symbol. */
  double cost(String input, String output) {
    return -Math.log(probability(!input.isEmpty(), !output.isEmpty(), input.equals(output)));
  }

  double probability(boolean reads, boolean writes, boolean copies) {
    double reading = reads ? 1.0 / inputs.unseen() : 1;
    double writing = writes ? 1.0 / outputs.unseen() : 1;
    // A copy is drawn from both alphabets together, so that the model reads the same either way.
    return OTHER * reading * writing + (copies ? COPY / (inputs.unseen() + outputs.unseen()) : 0);
  }
}
