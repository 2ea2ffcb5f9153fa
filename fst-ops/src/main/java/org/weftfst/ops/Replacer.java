package org.weftfst.ops;

import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.Expander;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Side;
import org.weftfst.internal.Signature;
import org.weftfst.internal.StateView;
import org.weftfst.internal.Weights;

/**
 * Puts a copy of a named machine in place of each arc that writes its name, one state at a time. A
 * state of the result is a stack of calls and a state of the machine on top.
 *
 * <p>Needs: nothing. Cost: linear in the result, which may be exponential in the depth of calls.
 */
final class Replacer<W> implements Expander<W> {
  private final Grammar<W> grammar;
  private final List<LabelMatch> inputs;
  private final List<LabelMatch> outputs;
  private final StateView<W> view;

  /** Pairs of a stack and a state of its top machine. */
  private final Numbering states = new Numbering();

  /** Pairs of a return point and the machine called. */
  private final Numbering stacks = new Numbering();

  /** Pairs like {@link #states}, kept apart because a call may never return. */
  private final Numbering returnPoints = new Numbering();

  Replacer(Grammar<W> grammar) {
    this.grammar = grammar;
    Signature<W> result = grammar.signature;
    inputs =
        grammar.machines.stream()
            .map(fst -> new LabelMatch(fst.signature.inputs(), result.inputs()))
            .toList();
    outputs =
        grammar.machines.stream()
            .map(fst -> new LabelMatch(fst.signature.outputs(), result.outputs()))
            .toList();
    view = new StateView<>(result.semiring());
    int start = grammar.machines.get(Grammar.ROOT).start();
    if (start != Fst.NO_STATE) {
      states.number(stacks.number(Fst.NO_STATE, Grammar.ROOT), start);
    }
  }

  @Override
  public Signature<W> signature() {
    return grammar.signature;
  }

  @Override
  public int stateCount() {
    return states.size();
  }

  @Override
  public void expand(int state, Arcs<W> out, Weights<W> finalWeight) {
    int stack = states.first(state);
    int machine = stacks.second(stack);
    grammar.machines.get(machine).open(states.second(state), null, view);
    for (int arc = view.from; arc < view.to; arc++) {
      if (!view.arcs.weights.isZero(arc)) {
        follow(stack, machine, arc, out);
      }
    }
    finalWeight.setZero(0);
    if (machine == Grammar.ROOT) {
      finalWeight.set(0, view.finals, view.finalSlot);
    } else if (view.isFinal()) {
      int point = stacks.first(stack);
      int back = states.number(returnPoints.first(point), returnPoints.second(point));
      out.add(Fst.EPSILON, Fst.EPSILON, back, view.finals, view.finalSlot);
    }
  }

  private void follow(int stack, int machine, int arc, Arcs<W> out) {
    Arcs<W> arcs = view.arcs;
    int callee = grammar.callee(machine, Side.OUTPUT, arcs.output[arc]);
    int named = grammar.callee(machine, Side.INPUT, arcs.input[arc]);
    if (named != Grammar.NO_CALL && named != callee) {
      throw new IllegalArgumentException(
          "an arc of "
              + grammar.name(machine)
              + " reads the name "
              + grammar.name(named)
              + " without writing it; a call is an arc that writes a machine's name");
    }
    int input =
        named == Grammar.NO_CALL ? translate(inputs.get(machine), arcs.input[arc]) : Fst.EPSILON;
    if (callee == Grammar.NO_CALL) {
      int output = translate(outputs.get(machine), arcs.output[arc]);
      out.add(input, output, states.number(stack, arcs.target[arc]), arcs.weights, arc);
      return;
    }
    Machine<W> called = grammar.machines.get(callee);
    if (called.start() != Fst.NO_STATE) {
      int deeper = stacks.number(returnPoints.number(stack, arcs.target[arc]), callee);
      out.add(input, Fst.EPSILON, states.number(deeper, called.start()), arcs.weights, arc);
    }
  }

  private static int translate(LabelMatch labels, int label) {
    return label == Fst.EPSILON ? label : labels.toRight(label);
  }
}
