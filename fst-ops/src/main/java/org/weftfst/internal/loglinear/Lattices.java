package org.weftfst.internal.loglinear;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Signature;
import org.weftfst.ops.Fsts;

/**
 * The cascade x ∘ before ∘ T ∘ after ∘ y, from which lattices are made. To keep track of T's arcs
 * through ordinary composition, T first writes the numbers of its choices. These then move to the
 * input tape, which is no longer needed, and the real outputs take their place.
 */
public final class Lattices {
  private final Shape shape;

  private final List<Fst<Double>> before;
  private final List<Fst<Double>> after;

  /** T, writing its choices. Stopping is an arc to one last state. */
  private final FlatFst<Double> choosing;

  /** By choice, the label that it writes. */
  private final int[] outputs;

  /** Takes fixed machines of the log semiring. */
  public Lattices(List<Fst<Double>> before, Shape shape, List<Fst<Double>> after) {
    this.before = before;
    this.shape = shape;
    this.after = after;

    FlatFst<Double> fst = shape.fst;

    outputs = new int[shape.choices];
    FstWriter<Double> out = new FstWriter<>(LOG);
    for (int state = 0; state < fst.stateCount(); state++) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        out.arcs.add(fst.arcs.input[arc], Shape.arc(arc), fst.arcs.target[arc], LOG.one());
        outputs[Shape.arc(arc)] = fst.arcs.output[arc];
      }
      if (!fst.finals.isZero(state)) {
        out.arcs.add(Fst.EPSILON, shape.stop(state), fst.stateCount(), LOG.one());
      }
      out.endState();
    }
    out.endState(LOG.one());
    choosing = out.finish(new Signature<>(LOG, fst.signature.inputs(), null), fst.start());
  }

  /** Returns all but y of the cascade, as a machine from choices to outputs. */
  public Fst<Double> reading(Fst<Double> x) {
    FlatFst<Double> chosen = FlatFst.of(Fsts.compose(through(x, before), choosing));
    int[] choices = chosen.arcs.output;
    return through(
        new FlatFst<>(
            new Signature<>(LOG, null, shape.fst.signature.outputs()),
            chosen.start(),
            chosen.first,
            new Arcs<>(
                choices,
                Arrays.stream(choices).map(c -> outputs[c]).toArray(),
                chosen.arcs.target,
                chosen.arcs.weights),
            chosen.finals),
        after);
  }

  private static Fst<Double> through(Fst<Double> first, List<Fst<Double>> machines) {
    Fst<Double> result = first;
    for (Fst<Double> machine : machines) {
      result = Fsts.composeLazily(result, machine);
    }
    return result;
  }

  public static Lattice writingAnything(Fst<Double> reading) {
    return new Lattice(Fsts.trim(reading));
  }

  public static Lattice writing(Fst<Double> reading, List<String> y) {
    return new Lattice(Fsts.compose(reading, Fsts.acceptor(LOG, y)));
  }

  /** Returns the composition of the fixed machines around T with these costs. */
  public Fst<Double> composed(double[] costs) {

    Fst<Double> result = shape.weighted(costs);
    for (Fst<Double> fixed : Lists.reverse(before)) {
      result = Fsts.compose(fixed, result);
    }
    return through(result, after);
  }
}
