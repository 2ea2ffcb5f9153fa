package org.weftfst.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.graph.IncomingArcs;

/**
 * Merges the states of a trim machine that have the same final weight and the same arcs to merged
 * states, by the partition refinement of Valmari and Lehtinen (2008). That is safe for any machine,
 * and minimal for a deterministic one whose weights and outputs have been pushed.
 *
 * <p>Needs: nothing. Cost: arcs times log states.
 */
final class StateMerging {
  private StateMerging() {}

  static <W> FlatFst<W> of(FlatFst<W> fst, double tolerance) {
    int[] block = refine(fst, new WeightClasses<>(fst.semiring(), tolerance));
    int[] number = new int[block.length];
    Arrays.fill(number, Fst.NO_STATE);
    IntArrayList firsts = new IntArrayList();
    for (int state = 0; state < block.length; state++) {
      if (number[block[state]] == Fst.NO_STATE) {
        number[block[state]] = firsts.size();
        firsts.add(state);
      }
    }
    int[] origin = firsts.toIntArray();
    FstWriter<W> out = new FstWriter<>(fst.semiring(), origin.length, origin.length);
    for (int state : origin) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        out.arcs.addCopy(fst.arcs, arc, number[block[fst.arcs.target[arc]]]);
      }
      out.endState(fst.finals, state);
    }
    return out.finish(
        fst.signature.unnamed(), origin.length == 0 ? Fst.NO_STATE : number[block[fst.start()]]);
  }

  private static <W> int[] refine(FlatFst<W> fst, WeightClasses<W> weights) {
    Tuples endings = new Tuples();
    int[] ending = new int[fst.stateCount()];
    Arrays.setAll(
        ending,
        state -> {
          endings.add(fst.finals.isZero(state) ? -1 : weights.of(fst.finals, state));
          return endings.intern();
        });
    // Arcs are numbered by target, so that those into a state are consecutive.
    IncomingArcs incoming = IncomingArcs.of(fst);
    int[] arcClasses = arcClasses(fst, weights);
    Partition states = new Partition(ending);
    Partition arcs =
        new Partition(Arrays.stream(incoming.arc).map(arc -> arcClasses[arc]).toArray());
    // Splitting by all blocks of states but one splits by that one too.
    for (int arcBlock = 0, block = 1; arcBlock < arcs.count; arcBlock++) {
      Interrupts.check();

      for (int i = arcs.begin[arcBlock]; i < arcs.end[arcBlock]; i++) {
        states.mark(incoming.source[arcs.elements[i]]);
      }
      states.split();
      for (; block < states.count; block++) {
        for (int i = states.begin[block]; i < states.end[block]; i++) {
          for (int entry = incoming.first[states.elements[i]];
              entry < incoming.first[states.elements[i] + 1];
              entry++) {
            arcs.mark(entry);
          }
        }
        arcs.split();
      }
    }
    return states.set;
  }

  /**
   * Numbers arcs by labels and weight. A state's second arc of a kind gets another number, so no
   * state has one twice.
   */
  private static <W> int[] arcClasses(FlatFst<W> fst, WeightClasses<W> weights) {
    Tuples kinds = new Tuples();
    int[] arcClasses = new int[fst.arcCount()];
    // By kind: the last state that had it, and how many times.
    IntArrayList lastState = new IntArrayList();
    IntArrayList repeats = new IntArrayList();
    for (int state = 0; state < fst.stateCount(); state++) {
      Interrupts.check();

      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        kinds.add(weights.of(fst.arcs.weights, arc));
        int kind = kinds.intern(fst.arcs.input[arc], fst.arcs.output[arc]);
        while (lastState.size() <= kind) {
          lastState.add(0);
          repeats.add(0);
        }
        int before = lastState.set(kind, state) == state ? repeats.getInt(kind) : 0;
        repeats.set(kind, before + 1);
        arcClasses[arc] = before == 0 ? kind : kinds.intern(kind, before);
      }
    }
    return arcClasses;
  }
}
