package org.weftfst.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;

/**
 * A machine's semiring, symbol tables and state names.
 *
 * @param semiring the algebra of its weights
 * @param inputs the symbols of its input labels, if any
 * @param outputs the symbols of its output labels, if any
 * @param names the name of each state, or null for a state with none; null if none has one
 */
public record Signature<W>(
    Semiring<W> semiring,
    @Nullable SymbolTable inputs,
    @Nullable SymbolTable outputs,
    @Nullable IntFunction<@Nullable String> names) {

  public Signature(
      Semiring<W> semiring, @Nullable SymbolTable inputs, @Nullable SymbolTable outputs) {
    this(semiring, inputs, outputs, null);
  }

  /** Returns this signature for a machine with other states. */
  public Signature<W> unnamed() {
    return new Signature<>(semiring, inputs, outputs);
  }

  /** Returns this signature for a machine whose state s was state {@code origin[s]}. */
  public Signature<W> renumbered(int[] origin) {
    IntFunction<@Nullable String> old = names;
    return old == null
        ? this
        : new Signature<>(semiring, inputs, outputs, state -> old.apply(origin[state]));
  }

  public Signature<W> withSymbols(@Nullable SymbolTable inputs, @Nullable SymbolTable outputs) {
    return new Signature<>(semiring, inputs, outputs, names);
  }

  public <V> Signature<V> withSemiring(Semiring<V> semiring) {
    return new Signature<>(semiring, inputs, outputs, names);
  }

  /** Refuses an operation that needs properties which the semiring lacks. */
  public void require(String operation, Semiring.Property... properties) {
    for (Semiring.Property property : properties) {
      checkArgument(
          semiring.has(property),
          "%s needs a %s semiring, which the %s semiring is not",
          operation,
          property,
          semiring.name());
    }
  }

  /**
   * Refuses an operation that adds weights and then multiplies the sum on the right, where that is
   * wrong.
   */
  public void requireRightDistribution(String operation) {
    checkArgument(
        semiring.distributesFromRight(),
        "%s needs a semiring that distributes from the right, which the %s semiring does not",
        operation,
        semiring.name());
  }

  /** Refuses an operation on machines of two semirings. */
  public void requireSameSemiring(String operation, Signature<W> other) {
    checkArgument(
        semiring.equals(other.semiring),
        "%s needs machines of one semiring, not %s and %s; convert one first",
        operation,
        semiring.name(),
        other.semiring.name());
  }
}
