package org.weftfst.internal.machine;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.base.Strings;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;

/** A machine as the fields of a model file. */
public final class MachineFields {
  private MachineFields() {}

  public static void write(FlatFst<Double> fst, ModelOutput out) throws IOException {
    out.ints(new int[] {fst.start()});
    for (int[] column : List.of(fst.first, fst.arcs.input, fst.arcs.output, fst.arcs.target)) {
      out.ints(column);
    }
    out.doubles(fst.arcs.weights.doubles());
    out.doubles(fst.finals.doubles());
    out.strings(
        IntStream.range(0, fst.stateCount())
            .mapToObj(state -> fst.stateName(state).orElse(""))
            .toList());
  }

  public static CodedMachine read(ModelInput in, Alphabet inputs, Alphabet outputs) {
    int[] start = in.ints();
    int[] first = in.ints();
    int[] input = in.ints();
    int[] output = in.ints();
    int[] target = in.ints();
    double[] costs = in.doubles();
    double[] finals = in.doubles();
    List<String> names = in.strings();
    int states = names.size();
    checkArgument(
        fits(start, 1, states)
            && fits(first, states + 1, costs.length + 1)
            && first[0] == 0
            && first[states] == costs.length
            && IntStream.range(0, states).allMatch(state -> first[state] <= first[state + 1])
            && fits(input, costs.length, inputs.codeCount())
            && fits(output, costs.length, outputs.codeCount())
            && fits(target, costs.length, states)
            && finals.length == states
            && Arrays.stream(costs).allMatch(Double::isFinite)
            && Arrays.stream(finals).allMatch(cost -> cost > Double.NEGATIVE_INFINITY),
        "its machine is damaged");
    return new CodedMachine(
        new FlatFst<>(
            new Signature<>(LOG, null, null, state -> Strings.emptyToNull(names.get(state))),
            start[0],
            first,
            new Arcs<>(input, output, target, Weights.wrap(LOG, costs)),
            Weights.wrap(LOG, finals)),
        inputs,
        outputs);
  }

  private static boolean fits(int[] values, int length, int bound) {
    return values.length == length
        && Arrays.stream(values).allMatch(value -> value >= 0 && value < bound);
  }
}
