package org.weftfst.edit;

import com.google.common.base.Preconditions;
import com.google.common.base.Suppliers;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.weftfst.fst.Fst;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.kernel.Expectation.Counter;

/** A model whose parameters are tables of probabilities, which EM sets from their counts. */
public abstract class TableModel extends GridModel {
  static final double TOLERANCE = EditTable.TOLERANCE;

  private final Supplier<Fst<Double>> machine = Suppliers.memoize(() -> compile(inputs, outputs));

  TableModel(Alphabet inputs, Alphabet outputs) {
    super(inputs, outputs);
  }

  abstract Parameters parameters();

  abstract Kernel kernel(CodedPair pair);

  /** How an E step counts. */
  enum Counting {
    /** Each pair's best alignment alone. */
    VITERBI,

    /** All alignments, with sums that no order of the pairs changes. */
    ORDER_FREE,

    /** All alignments, in a way whose last digits may depend on that order. */
    QUICKEST
  }

  Supplier<Counter> counters(List<CodedPair> pairs, Counting counting) {
    return () ->
        (at, weight, counts) ->
            counting == Counting.VITERBI
                ? kernel(pairs.get(at)).countBest(weight, counts)
                : kernel(pairs.get(at)).count(weight, counts);
  }

  final CodedPair coded(List<String> x, List<String> y) {
    return new CodedPair(inputs, outputs, x, y);
  }

  /** Returns the machine over alphabets that extend the model's. */
  abstract Fst<Double> compile(Alphabet read, Alphabet written);

  @Override
  Problem problem(List<String> x, List<String> y) {
    return new Problem(kernel(coded(x, y)), OptionalDouble.empty());
  }

  @Override
  public Fst<Double> toFst(Collection<String> moreSymbols) {
    List<String> more = List.copyOf(checked(moreSymbols));
    return unseenAmong(more, more).isEmpty()
        ? machine.get()
        : compile(inputs.with(more), outputs.with(more));
  }

  /** Refuses stored probabilities that are neither a distribution nor all 0. */
  static void requireWhole(double sum, String what) {
    Preconditions.checkArgument(
        sum == 0 || Math.abs(sum - 1) <= TOLERANCE, "%s sum to %s, not 1", what, sum);
  }
}
