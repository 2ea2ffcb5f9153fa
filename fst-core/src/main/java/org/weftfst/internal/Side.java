package org.weftfst.internal;

import org.jspecify.annotations.Nullable;
import org.weftfst.symbols.SymbolTable;

/** One of a transducer's two tapes. */
public enum Side {
  INPUT,
  OUTPUT;

  public int[] labels(Arcs<?> arcs) {
    return this == INPUT ? arcs.input : arcs.output;
  }

  public @Nullable SymbolTable symbols(Machine<?> machine) {
    return this == INPUT ? machine.signature.inputs() : machine.signature.outputs();
  }

  public Side other() {
    return this == INPUT ? OUTPUT : INPUT;
  }
}
