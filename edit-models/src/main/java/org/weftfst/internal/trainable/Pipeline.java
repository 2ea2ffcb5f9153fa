package org.weftfst.internal.trainable;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Signature;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.machine.CodedMachine;
import org.weftfst.ops.Fsts;
import org.weftfst.symbols.Tokenizer;

/**
 * The cascade x ∘ before ∘ T ∘ after ∘ y, which gives the sums that training needs. A pair of
 * strings under T alone goes to the general kernel. Anything else is composed into a lattice. To
 * keep track of T's arcs through that composition, T first writes the numbers of its choices. These
 * then move to the input tape, which is no longer needed, and the real outputs take their place.
 */
public final class Pipeline {
  public final NormalizationGroups groups;
  public final CodedMachine machine;
  private final List<Fst<Double>> before;
  private final List<Fst<Double>> after;

  /** T, writing its choices. Stopping is an arc to one last state. */
  private final FlatFst<Double> choosing;

  /** By choice, the label that it writes. */
  private final int[] outputs;

  /** An x. */
  public interface Input {
    /** Returns the sum for each y, and last, if normalization is global, that over all outputs. */
    List<PathSum> sums(List<List<String>> outputs);
  }

  /** Takes fixed machines of the log semiring. */
  public Pipeline(
      List<Fst<Double>> before,
      NormalizationGroups groups,
      List<Fst<Double>> after,
      Tokenizer input,
      Tokenizer output) {
    this.before = before;
    this.groups = groups;
    this.after = after;
    Shape shape = groups.shape;
    FlatFst<Double> fst = shape.fst;
    machine = CodedMachine.of(fst, input, output);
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
  private Fst<Double> reading(Fst<Double> x) {
    FlatFst<Double> chosen = FlatFst.of(Fsts.compose(through(x, before), choosing));
    int[] choices = chosen.arcs.output;
    return through(
        new FlatFst<>(
            new Signature<>(LOG, null, groups.shape.fst.signature.outputs()),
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

  /** Returns an x that is one string. */
  public Input input(List<String> x) {
    if (!before.isEmpty() || !after.isEmpty()) {
      return ys -> input(Fsts.acceptor(LOG, x)).sums(ys);
    }
    Supplier<Fst<Double>> reading = () -> reading(Fsts.acceptor(LOG, named(x, machine.inputs)));
    return ys ->
        sums(
            ys,
            y ->
                new PathSum(
                    coded(x, y), false, () -> writing(reading.get(), named(y, machine.outputs))),
            () ->
                new PathSum(
                    coded(x, List.of()), true, () -> new Lattice(Fsts.trim(reading.get()))));
  }

  /** Returns an x that is any string of an acceptor. */
  public Input input(Fst<Double> x) {
    return ys -> {
      Fst<Double> reading = reading(x);
      return sums(
          ys,
          y -> new PathSum(null, false, Suppliers.ofInstance(writing(reading, y))),
          () -> new PathSum(null, true, Suppliers.ofInstance(new Lattice(Fsts.trim(reading)))));
    };
  }

  private List<PathSum> sums(
      List<List<String>> ys, Function<List<String>, PathSum> ofPair, Supplier<PathSum> normalizer) {
    return Stream.concat(
            ys.stream().map(ofPair), Stream.generate(normalizer).limit(groups.global ? 1 : 0))
        .toList();
  }

  private CodedPair coded(List<String> x, List<String> y) {
    return new CodedPair(machine.inputs, machine.outputs, x, y);
  }

  /** Returns a string with {@code <unk>} for the symbols that the machine does not name. */
  private static List<String> named(List<String> string, Alphabet alphabet) {
    return string.stream().map(symbol -> alphabet.describe(alphabet.code(symbol), false)).toList();
  }

  private static Lattice writing(Fst<Double> reading, List<String> y) {
    return new Lattice(Fsts.compose(reading, Fsts.acceptor(LOG, y)));
  }

  /** Returns the composition of the fixed machines around T with these costs. */
  public Fst<Double> composed(double[] costs) {

    Fst<Double> result = groups.shape.weighted(costs);
    for (Fst<Double> fixed : Lists.reverse(before)) {
      result = Fsts.compose(fixed, result);
    }
    return through(result, after);
  }

  /** Returns the cost of a pair, which is +∞ if it has no path. */
  public double cost(CodedMachine.Weighted weighted, Input x, List<String> y) {
    List<PathSum> sums = x.sums(List.of(y));
    double cost = sums.get(0).cost(weighted);
    return groups.global && Double.isFinite(cost) ? cost - sums.get(1).cost(weighted) : cost;
  }
}
