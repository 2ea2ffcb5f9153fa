package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.Consumer;
import java.util.function.Function;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.LazyMap;
import org.weftfst.internal.Machine;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Side;
import org.weftfst.internal.Signature;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.internal.Weights;
import org.weftfst.internal.Wildcards;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semiring;

/**
 * Changes to labels or weights that keep a machine's shape. Each maps whole columns: a stored
 * machine's at once, sharing those that stay, and a lazy machine's state by state.
 *
 * <p>Needs: nothing. Cost: linear in the columns that change.
 */
final class ArcMaps {
  private ArcMaps() {}

  /** Returns a machine that reads one side of this one and writes one. */
  static <W> Machine<W> withSides(Machine<W> fst, Side read, Side written) {
    Machine<W> safe = fst.specialArcs().any() ? keepingMeaning(fst, read, written) : fst;
    return map(
        safe,
        fst.signature.withSymbols(read.symbols(fst), written.symbols(fst)),
        fst.specialArcs(),
        arcs -> new Arcs<>(read.labels(arcs), written.labels(arcs), arcs.target, arcs.weights),
        finals -> finals);
  }

  /** As {@link #withSides}, but special arcs that would change their meaning become wildcards. */
  static <W> Machine<W> withOpenSides(Fst<W> given, Side read, Side written) {
    Machine<W> fst = Machine.withSpecialArcs(given);
    if (!keepMeaning(fst.specialArcs(), read, written) && fst instanceof FlatFst) {
      fst = OpenAlphabet.of(fst);
    }
    return read == written && Wildcards.isOpen(fst)
        ? OpenArcs.project(fst, read)
        : withSides(fst, read, written);
  }

  private static boolean keepMeaning(SpecialArcs special, Side read, Side written) {
    return read == written ? special.canProject(read) : special.canInvert();
  }

  /** Refuses special arcs that would match other symbols once the tapes had changed. */
  private static <W> Machine<W> keepingMeaning(Machine<W> fst, Side read, Side written) {
    // A lazy machine's kinds add up as it is expanded, under the checking machine's lock.
    SpecialArcs[] seen = {SpecialArcs.NONE};
    return checked(
        fst,
        arcs -> {
          seen[0] = seen[0].with(arcs, fst.signature);
          checkArgument(
              keepMeaning(seen[0], read, written),
              "%s would change what the machine's phi, rho or sigma arcs match; %s",
              read == written ? "this projection" : "inversion",
              SpecialArcs.ADVICE);
        });
  }

  /** Returns a machine whose arcs pass a check before anyone sees them. */
  static <W> Machine<W> checked(Machine<W> fst, Consumer<Arcs<W>> check) {
    if (fst instanceof FlatFst<W> flat) {
      check.accept(flat.arcs);
      return flat;
    }
    return map(
        fst,
        fst.signature,
        fst.specialArcs(),
        arcs -> {
          check.accept(arcs);
          return arcs;
        },
        finals -> finals);
  }

  static Machine<Double> withCosts(Machine<Double> fst, CostSemiring from, CostSemiring to) {
    double fromZero = from.zero();
    double toZero = to.zero();
    return mapWeights(
        fst,
        to,
        weights -> {
          double[] values = weights.doubles().clone();
          for (int slot = 0; slot < values.length; slot++) {
            double cost = from.toCost(values[slot]);
            boolean wasZero = values[slot] == fromZero;
            values[slot] = to.fromCost(cost);
            if (!to.contains(values[slot]) || (values[slot] == toZero && !wasZero)) {
              throw new IllegalArgumentException(
                  "cost " + cost + " is out of the " + to.name() + " semiring's range");
            }
          }
          return Weights.wrap(to, values);
        });
  }

  static <W, V> Machine<V> withWeights(
      Machine<W> fst, Semiring<V> to, Function<? super W, ? extends V> function) {
    return mapWeights(
        fst,
        to,
        weights -> {
          Weights<V> mapped = Weights.zeros(to, weights.length());
          for (int slot = 0; slot < weights.length(); slot++) {
            if (!weights.isZero(slot)) {
              V weight = function.apply(weights.get(slot));
              Weights.check(to, weight);
              mapped.set(slot, weight);
            }
          }
          return mapped;
        });
  }

  private static <W, V> Machine<V> mapWeights(
      Machine<W> fst, Semiring<V> to, Function<Weights<W>, Weights<V>> map) {
    return map(
        fst,
        fst.signature.withSemiring(to),
        fst.specialArcs(),
        arcs -> new Arcs<>(arcs.input, arcs.output, arcs.target, map.apply(arcs.weights)),
        map);
  }

  /** Maps a machine's columns. If it is lazy, the result may have only the special labels given. */
  static <W, V> Machine<V> map(
      Machine<W> fst,
      Signature<V> signature,
      SpecialArcs special,
      Function<Arcs<W>, Arcs<V>> mapArcs,
      Function<Weights<W>, Weights<V>> mapFinals) {
    if (fst instanceof FlatFst<W> flat) {
      return new FlatFst<>(
          signature,
          flat.start(),
          flat.first,
          mapArcs.apply(flat.arcs),
          mapFinals.apply(flat.finals));
    }
    return LazyMap.of(fst, signature, special, mapArcs, mapFinals);
  }
}
