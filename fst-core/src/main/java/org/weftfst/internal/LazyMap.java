package org.weftfst.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.Function;
import org.weftfst.fst.Fst;

/** Maps the arcs and the final weight of each state of a lazy machine, when it is asked for. */
public final class LazyMap {
  private LazyMap() {}

  /** Returns a machine with the same states, which may have only the special labels given. */
  public static <W, V> Machine<V> of(
      Machine<W> fst,
      Signature<V> signature,
      SpecialArcs special,
      Function<Arcs<W>, Arcs<V>> mapArcs,
      Function<Weights<W>, Weights<V>> mapFinals) {
    return new LazyFst<>(
        new Expander<>() {
          private final StateView<W> view = new StateView<>(fst.semiring());
          private int met = fst.start() == Fst.NO_STATE ? 0 : 1;

          @Override
          public Signature<V> signature() {
            return signature;
          }

          @Override
          public SpecialArcs specialArcs() {
            return special;
          }

          @Override
          public int stateCount() {
            return met;
          }

          @Override
          public void expand(int state, Arcs<V> out, Weights<V> finalWeight) {
            // The view of a lazy machine's state holds that state's columns alone.
            fst.open(state, null, view);
            Arcs<V> arcs = mapArcs.apply(view.arcs);
            for (int arc = 0; arc < arcs.size; arc++) {
              checkArgument(
                  special.allows(Math.min(arcs.input[arc], arcs.output[arc])),
                  "mapping a lazy machine's arcs cannot bring in a special label; use relabel");
              out.addCopy(arcs, arc, arcs.target[arc]);
              met = Math.max(met, arcs.target[arc] + 1);
            }
            finalWeight.set(0, mapFinals.apply(view.finals), view.finalSlot);
          }
        });
  }
}
