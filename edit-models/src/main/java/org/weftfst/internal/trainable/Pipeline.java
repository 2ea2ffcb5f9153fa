package org.weftfst.internal.trainable;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.align.IndexedMachine;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.loglinear.Lattices;
import org.weftfst.internal.loglinear.NormalizationGroups;
import org.weftfst.internal.loglinear.Shape;
import org.weftfst.internal.machine.CodedMachine;
import org.weftfst.internal.machine.MachineFields;
import org.weftfst.internal.store.Parcel;
import org.weftfst.ops.Fsts;
import org.weftfst.symbols.Tokenizer;

/**
 * The cascade x ∘ before ∘ T ∘ after ∘ y, which gives the sums that training needs. A pair of
 * strings under T alone goes to the general kernel. Anything else is composed into a lattice.
 */
public final class Pipeline {
  public final NormalizationGroups groups;
  public final CodedMachine machine;
  public final Lattices lattices;
  private final boolean alone;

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
    this.groups = groups;
    machine = CodedMachine.of(groups.shape.fst, input, output);
    lattices = new Lattices(before, groups.shape, after);
    alone = before.isEmpty() && after.isEmpty();
  }

  /**
   * Returns this in the form that a task takes along. Only T's arcs travel, which is enough to
   * count their uses if it is neither global nor between fixed machines.
   */
  public Parcel<Pipeline> parcel() {
    return new Parcel<>(
        this,
        out -> {
          machine.inputs.write(out);
          machine.outputs.write(out);
          MachineFields.write(machine.fst, out);
        },
        in -> {
          Alphabet inputs = Alphabet.read(in);
          Alphabet outputs = Alphabet.read(in);
          Shape bare =
              new Shape(
                  MachineFields.read(in, inputs, outputs).fst, arc -> Map.of(), state -> Map.of());
          return new Pipeline(
              List.of(),
              NormalizationGroups.joint(bare),
              List.of(),
              inputs.tokenizer(),
              outputs.tokenizer());
        });
  }

  /** Returns an x that is one string. */
  public Input input(List<String> x) {
    if (!alone) {
      return ys -> input(Fsts.acceptor(LOG, x)).sums(ys);
    }
    Supplier<Fst<Double>> reading =
        () -> lattices.reading(Fsts.acceptor(LOG, named(x, machine.inputs)));
    return ys ->
        sums(
            ys,
            y ->
                new PathSum(
                    coded(x, y),
                    false,
                    () -> Lattices.writing(reading.get(), named(y, machine.outputs))),
            () ->
                new PathSum(
                    coded(x, List.of()), true, () -> Lattices.writingAnything(reading.get())));
  }

  /** Returns an x that is any string of an acceptor. */
  public Input input(Fst<Double> x) {
    return ys -> {
      Fst<Double> reading = lattices.reading(x);
      return sums(
          ys,
          y -> new PathSum(null, false, Suppliers.ofInstance(Lattices.writing(reading, y))),
          () -> new PathSum(null, true, Suppliers.ofInstance(Lattices.writingAnything(reading))));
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

  /** Returns the cost of a pair, which is +∞ if it has no path. */
  public double cost(IndexedMachine.Weighted weighted, Input x, List<String> y) {
    List<PathSum> sums = x.sums(List.of(y));
    double cost = sums.get(0).cost(weighted);
    return groups.global && Double.isFinite(cost) ? cost - sums.get(1).cost(weighted) : cost;
  }
}
