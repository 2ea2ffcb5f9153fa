package org.weftfst.ops;

import org.weftfst.internal.Arcs;
import org.weftfst.internal.Labels;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Wildcards;

/** Refuses a transducer where an operation is defined on acceptors alone. */
final class Acceptors {
  private Acceptors() {}

  /** Returns the machine to use: a stored one is checked now, a lazy one as it is expanded. */
  static <W> Machine<W> require(Machine<W> fst, String role) {
    LabelMatch sides = new LabelMatch(fst.signature.inputs(), fst.signature.outputs());
    return ArcMaps.checked(fst, arcs -> check(fst, arcs, sides, role));
  }

  private static void check(Machine<?> fst, Arcs<?> arcs, LabelMatch sides, String role) {
    int unknown = Wildcards.of(fst.signature.inputs()).unknown();
    for (int arc = 0; arc < arcs.size; arc++) {
      int input = arcs.input[arc];
      int output = arcs.output[arc];
      if (input == unknown || output != (input > 0 ? sides.toRight(input) : input)) {
        throw new IllegalArgumentException(
            role
                + " must be an acceptor, but has an arc "
                + Labels.symbol(input, fst.signature.inputs())
                + ":"
                + Labels.symbol(output, fst.signature.outputs())
                + "; project it onto one side first");
      }
    }
  }
}
