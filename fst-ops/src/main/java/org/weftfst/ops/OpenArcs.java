package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Side;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.internal.Wildcards;
import org.weftfst.semiring.Semiring;

/**
 * What composition and projection do to {@link Wildcards}, once {@link OpenAlphabet#shared} has
 * made them all stand for the same symbols.
 *
 * <p>Needs: IDEMPOTENT, to sum over a wildcard's infinitely many symbols. Cost: linear.
 */
final class OpenArcs {
  private OpenArcs() {}

  /**
   * Composes lazily. The facing tapes' wildcards become one label, so that they match, and the
   * outer tapes then show whether each of the two arcs copied its symbol.
   */
  static <W> Machine<W> compose(Machine<W> left, Machine<W> right) {
    return result(left, right, composer(left, right));
  }

  /** The first half of {@link #compose}. */
  static <W> Composer<W> composer(Machine<W> left, Machine<W> right) {
    return meet(left, right)
        ? new Composer<>(asIdentity(left, Side.OUTPUT), asIdentity(right, Side.INPUT))
        : new Composer<>(left, right);
  }

  /** The second half of {@link #compose}. Its states are the composer's. */
  static <W> Machine<W> result(Machine<W> left, Machine<W> right, Composer<W> composer) {
    Machine<W> both = new LazyFst<>(composer);
    if (!meet(left, right)) {
      return both;
    }
    Wildcards inputs = Wildcards.of(both.signature.inputs());
    Wildcards outputs = Wildcards.of(both.signature.outputs());
    return ArcMaps.map(
        both, both.signature, SpecialArcs.NONE, arcs -> joined(arcs, inputs, outputs), w -> w);
  }

  /**
   * Returns whether a wildcard of one machine may be matched by the other, or end up on one arc
   * with the other's.
   */
  static boolean meet(Machine<?> left, Machine<?> right) {
    boolean writes = Wildcards.areOn(left, Side.OUTPUT);
    boolean reads = Wildcards.areOn(right, Side.INPUT);
    return (writes ? reads || right.specialArcs().any() : reads && left.specialArcs().any())
        || (Wildcards.unknownIsOn(left, Side.INPUT) && Wildcards.unknownIsOn(right, Side.OUTPUT));
  }

  private static <W> Arcs<W> joined(Arcs<W> arcs, Wildcards inputs, Wildcards outputs) {
    Arcs<W> out = new Arcs<>(arcs.weights.semiring(), arcs.size);
    for (int arc = 0; arc < arcs.size; arc++) {
      int input = arcs.input[arc];
      int output = arcs.output[arc];
      boolean copies = input == inputs.identity() && output == outputs.identity();
      // Two changes in a row may restore the symbol.
      if (copies || (input == inputs.unknown() && output == outputs.unknown())) {
        out.add(inputs.identity(), outputs.identity(), arcs.target[arc], arcs.weights, arc);
      }
      if (!copies) {
        out.add(
            inputs.contains(input) ? inputs.unknown() : input,
            outputs.contains(output) ? outputs.unknown() : output,
            arcs.target[arc],
            arcs.weights,
            arc);
      }
    }
    return out;
  }

  /**
   * Refuses a cascade in which one machine may write any symbol and a later one read any. A lazy
   * machine's table does not show whether it does, so it is returned with a check of its arcs.
   */
  static <W> List<Machine<W>> withFiniteSums(List<Machine<W>> cascade) {
    if (cascade.get(0).semiring().has(Semiring.Property.IDEMPOTENT)) {
      return cascade;
    }
    List<Machine<W>> checked = new ArrayList<>(cascade);
    List<Integer> writers = new ArrayList<>();
    for (int i = 0; i < cascade.size(); i++) {
      Machine<W> fst = cascade.get(i);
      if (!writers.isEmpty() && hasAnyOn(fst, Side.INPUT)) {
        if (isUnproven(fst, Side.INPUT)) {
          checked.set(i, refusingUnknown(fst, Side.INPUT, "composition"));
        } else {
          for (int writer : writers) {
            if (!isUnproven(cascade.get(writer), Side.OUTPUT)) {
              requireIdempotent(fst, "composition");
            }
            checked.set(writer, refusingUnknown(checked.get(writer), Side.OUTPUT, "composition"));
          }
          writers.clear();
        }
      }
      if (!Wildcards.isOpen(fst) && !fst.specialArcs().copies()) {
        writers.clear();
      }
      if (hasAnyOn(fst, Side.OUTPUT)) {
        writers.add(i);
      }
    }
    return List.copyOf(checked);
  }

  /** Returns whether a machine may have any symbol on a tape, other than by copying it. */
  private static boolean hasAnyOn(Machine<?> fst, Side side) {
    return Wildcards.unknownIsOn(fst, side) || !fst.specialArcs().canMatch(side.other());
  }

  /** Returns whether {@link #hasAnyOn} can hold only for what a lazy machine's table names. */
  private static boolean isUnproven(Machine<?> fst, Side side) {
    return !(fst instanceof FlatFst) && fst.specialArcs().canMatch(side.other());
  }

  /** Returns the acceptor of one tape of a machine with wildcards. */
  static <W> Machine<W> project(Machine<W> given, Side side) {
    Machine<W> fst = OpenAlphabet.shared(List.of(given), Fst.DEFAULT_SIZE_LIMIT).get(0);
    Machine<W> finite = refusingUnknown(fst, side.other(), "projection");
    return ArcMaps.withSides(asIdentity(finite, side), side, side);
  }

  /** Refuses to sum over the unknown symbol on a tape: in a lazy machine, once it is met. */
  private static <W> Machine<W> refusingUnknown(Machine<W> fst, Side side, String operation) {
    int unknown = Wildcards.of(side.symbols(fst)).unknown();
    return ArcMaps.checked(
        fst,
        arcs -> {
          if (Arrays.stream(side.labels(arcs)).anyMatch(label -> label == unknown)) {
            requireIdempotent(fst, operation);
          }
        });
  }

  private static void requireIdempotent(Machine<?> fst, String operation) {
    checkArgument(
        fst.semiring().has(Semiring.Property.IDEMPOTENT),
        "this %s would sum over infinitely many symbols, which needs an IDEMPOTENT semiring, not"
            + " the %s semiring; convert it, or %s",
        operation,
        fst.semiring().name(),
        SpecialArcs.ADVICE);
  }

  private static <W> Machine<W> asIdentity(Machine<W> fst, Side side) {
    if (!Wildcards.unknownIsOn(fst, side)) {
      return fst;
    }
    Wildcards labels = Wildcards.of(side.symbols(fst));
    return ArcMaps.map(
        fst,
        fst.signature,
        fst.specialArcs(),
        arcs -> {
          int[] tape =
              Arrays.stream(side.labels(arcs))
                  .map(label -> labels.contains(label) ? labels.identity() : label)
                  .toArray();
          return side == Side.INPUT
              ? new Arcs<>(tape, arcs.output, arcs.target, arcs.weights)
              : new Arcs<>(arcs.input, tape, arcs.target, arcs.weights);
        },
        finals -> finals);
  }
}
