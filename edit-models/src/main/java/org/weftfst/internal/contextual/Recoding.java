package org.weftfst.internal.contextual;

import java.util.function.IntUnaryOperator;
import org.weftfst.internal.alphabet.Alphabet;

/** Turns a model's contexts and slots into those of the same window over wider alphabets. */
record Recoding(Features from, Contexts contexts, Outcomes outcomes) {
  long key(long old) {
    return digits(
        old,
        code -> code(code, from.contexts.inputs, contexts.inputs),
        code -> code(code, from.contexts.outputs, contexts.outputs));
  }

  Template template(Template old) {
    long mask =
        digits(
            old.mask(),
            digit -> allOrNone(digit, contexts.inputs),
            digit -> allOrNone(digit, contexts.outputs));
    return new Template(mask, old.reads(), old.inserts(), old.seesOutput());
  }

  private static int allOrNone(int digit, Alphabet alphabet) {
    return digit == 0 ? 0 : 2 * Integer.highestOneBit(alphabet.codeCount()) - 1;
  }

  private long digits(long old, IntUnaryOperator input, IntUnaryOperator output) {
    long key = 0;
    for (int offset = -contexts.written; offset < 0; offset++) {
      key = contexts.withOutput(key, offset, output.applyAsInt(from.contexts.output(old, offset)));
    }
    for (int offset = -contexts.left; offset < contexts.lookahead(); offset++) {
      key = contexts.withInput(key, offset, input.applyAsInt(from.contexts.input(old, offset)));
    }
    return key;
  }

  /** Maps a code. Those for unseen symbols and boundaries stay last in the wider alphabet. */
  private static int code(int old, Alphabet narrow, Alphabet wide) {
    return old < narrow.unseen()
        ? wide.code(narrow.symbol(old))
        : old - narrow.unseen() + wide.unseen();
  }

  int slot(int old) {
    Outcomes narrow = from.outcomes;
    int writing = Template.writingSlot(narrow, 0);
    if (old >= writing) {
      return Template.writingSlot(outcomes, output(old - writing));
    }
    if (old >= narrow.count) {
      return old - narrow.count + outcomes.count;
    }
    return narrow.inserts(old) ? outcomes.width + output(old - narrow.width) : output(old);
  }

  private int output(int code) {
    return code(code, from.contexts.outputs, contexts.outputs);
  }
}
