package org.weftfst.internal.edittable;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.kernel.Topology;

/**
 * The machines of a length model. Equation 6 of Ristad and Yianilos (1998), appendix B, depends
 * only on how many symbols are left, so those two numbers are a state, and machines for many
 * lengths differ only in the epsilon arcs from the start.
 */
public final class LengthMachine {
  private record Left(int inputs, int outputs) {}

  private record Arc(int input, int output, double cost) {}

  /** Limits the start state's arcs, of which there is one for each pair of lengths. */
  private static final int MAX_LENGTH = 3_000;

  private static final Left START = new Left(-1, -1);

  private final EditTable symbols;
  private final double[] kindShares;
  private final Lengths lengths;
  private final boolean weighsLengths;

  public LengthMachine(
      EditTable symbols, double[] kindShares, Lengths lengths, boolean weighsLengths) {
    this.symbols = symbols;
    this.kindShares = kindShares;
    this.lengths = lengths;
    this.weighsLengths = weighsLengths;
  }

  /** Returns -ln p(T, V), or 0 if the model is given the lengths. */
  public double lengthCost(int inputLength, int outputLength) {
    return weighsLengths ? REAL.toCost(lengths.probability(inputLength, outputLength)) : 0;
  }

  public Fst<Double> of(Alphabet read, Alphabet written, int inputLength, int outputLength) {
    checkArgument(
        inputLength >= 0 && outputLength >= 0,
        "the lengths %s and %s cannot be negative",
        inputLength,
        outputLength);
    Left only = new Left(inputLength, outputLength);
    return build(read, written, only, only);
  }

  public Fst<Double> ofInput(Alphabet read, Alphabet written, int inputLength) {
    return build(read, written, new Left(inputLength, 0), new Left(inputLength, lengths.longest));
  }

  public Fst<Double> ofAll(Alphabet read, Alphabet written) {
    if (lengths.longest > MAX_LENGTH) {
      throw new LimitExceededException(
          "a length model for strings of more than "
              + MAX_LENGTH
              + " symbols has no one machine; take that of one pair of lengths");
    }
    return build(read, written, new Left(0, 0), new Left(lengths.longest, lengths.longest));
  }

  private Fst<Double> build(Alphabet read, Alphabet written, Left least, Left most) {
    List<Arc> arcs = new ArrayList<>();
    symbols.forEachArc(
        read, written, (a, b, probability) -> arcs.add(new Arc(a, b, REAL.toCost(probability))));
    double[] choosing = Arrays.stream(kindShares).map(REAL::toCost).toArray();
    return LazyFstBuilder.of(LOG, START)
        .symbols(read.table(), written.table())
        .names(left -> left.equals(START) ? "start" : left.inputs + ", " + left.outputs + " left")
        .build(
            (left, state) -> {
              if (left.equals(START)) {
                for (int t = least.inputs; t <= most.inputs; t++) {
                  for (int v = least.outputs; v <= most.outputs; v++) {
                    state.arc(new Left(t, v), Fst.EPSILON, Fst.EPSILON, lengthCost(t, v));
                  }
                }
              } else if (left.inputs + left.outputs == 0) {
                state.accept(0.0);
              } else {
                for (Arc arc : arcs) {
                  int t = left.inputs - Integer.signum(arc.input);
                  int v = left.outputs - Integer.signum(arc.output);
                  if (t >= 0 && v >= 0) {
                    boolean forced = left.inputs == 0 || left.outputs == 0;
                    state.arc(
                        new Left(t, v),
                        arc.input,
                        arc.output,
                        arc.cost + (forced ? 0 : choosing[Topology.kind(arc.input, arc.output)]));
                  }
                }
              }
            });
  }
}
