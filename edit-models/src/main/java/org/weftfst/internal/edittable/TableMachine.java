package org.weftfst.internal.edittable;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Signature;
import org.weftfst.internal.align.ArcIndex;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.align.WeightedMachine;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.kernel.Topology;

/**
 * A machine of a few states, whose arcs come in tables of edits. It is a model's one definition:
 * the general kernel runs on it, and {@link #toFst} lists the same arcs. They are not stored one by
 * one, since a table may have millions.
 */
public final class TableMachine extends ArcIndex {
  /**
   * The arcs from one state to another that make one kind of edit.
   *
   * @param from the state that they leave
   * @param to the state that they enter
   * @param kind a move of {@link Topology#SIMPLE}
   * @param table the parameter at which their table begins
   */
  public record Step(int from, int to, int kind, int table) {}

  private final Alphabet inputs;
  private final Alphabet outputs;
  private final int width;
  private final Parameters parameters;
  private final WeightedMachine weighted;

  /** The ranges of the steps of each kind. */
  private final long substitutions;

  private final long deletions;
  private final long insertions;

  /** Takes steps in order of kind and then source, and by state the parameter of halting. */
  public TableMachine(
      Alphabet inputs, Alphabet outputs, List<Step> steps, int[] halts, Parameters parameters) {
    super(
        0,
        halts,
        steps.stream().mapToInt(Step::from).toArray(),
        steps.stream().mapToInt(Step::to).toArray(),
        steps.stream().mapToInt(Step::table).toArray());
    this.inputs = inputs;
    this.outputs = outputs;
    this.parameters = parameters;
    width = outputs.codeCount() + 1;
    int deleting = (int) steps.stream().filter(step -> step.kind < Topology.DELETE).count();
    int inserting = (int) steps.stream().filter(step -> step.kind < Topology.INSERT).count();
    substitutions = range(0, deleting);
    deletions = range(deleting, inserting);
    insertions = range(inserting, steps.size());
    weighted = new WeightedMachine(this, parameters);
  }

  @Override
  protected long arcs(int input, int output) {
    if (input == 0) {
      return output == 0 ? range(0, 0) : insertions;
    }
    return output == 0 ? deletions : substitutions;
  }

  @Override
  protected int offset(int input, int output) {
    return input * width + output;
  }

  @Override
  protected boolean isTable() {
    return true;
  }

  public Kernel kernel(CodedPair pair) {
    return weighted.kernel(pair);
  }

  /**
   * Returns the machine over alphabets that extend its own. A symbol that the output alphabet lacks
   * is copied to {@code <unk>}.
   */
  public Fst<Double> toFst(Alphabet read, Alphabet written, IntFunction<@Nullable String> names) {
    double[] weights = parameters.in(REAL);
    CodedPair all = new CodedPair(inputs, outputs, read.symbols(), written.symbols());
    int unknown = written.code(Alphabet.UNKNOWN);
    FstWriter<Double> out = new FstWriter<>(LOG);
    for (int state = 0; state < stop.length; state++) {
      for (int a = 0; a < read.unseen(); a++) {
        boolean uncopied = written.code(read.symbol(a)) == written.unseen();
        for (int b = 0; b < written.unseen(); b++) {
          int input = a == 0 ? 0 : b == 0 ? all.input()[a - 1] : all.read(a - 1, b - 1);
          int output = b == 0 ? 0 : a == 0 ? all.output()[b - 1] : all.written(a - 1, b - 1);
          long arcs = leaving(state, arcs(input, output));
          for (int arc = firstArc(arcs); arc < endArc(arcs); arc++) {
            int row = parameter[arc] + input * width;
            double copies =
                uncopied && b == unknown ? weights[row + width - 1] - weights[row + width - 2] : 0;
            if (weights[row + output] + copies > 0) {
              out.arcs.add(a, b, target[arc], REAL.toCost(weights[row + output] + copies));
            }
          }
        }
      }
      out.endState(REAL.toCost(weights[stop[state]]));
    }
    return out.finish(new Signature<>(LOG, read.table(), written.table(), names), start);
  }
}
