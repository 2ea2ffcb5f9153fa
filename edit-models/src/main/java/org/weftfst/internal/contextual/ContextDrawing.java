package org.weftfst.internal.contextual;

import static org.weftfst.semiring.Semirings.LOG;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.weftfst.build.FstBuilder;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath.Step;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.PathValue;
import org.weftfst.internal.StateView;
import org.weftfst.pairs.Pair;

/**
 * Draws one path of a contextual model's machine and the likeliest edits that branch off it, as in
 * figure 1 of Cotterell, Peng and Eisner (2014).
 */
public final class ContextDrawing {
  private static final int ALTERNATIVES = 2;

  private final ContextMachine contexts;
  private final LazyFst<Double> machine;
  private final StateView<Double> view = new StateView<>(LOG);
  private final FstBuilder<Double> fragment = FstBuilder.of(LOG);

  /** By state of the fragment, the machine's state. */
  private final IntArrayList origin = new IntArrayList();

  private final List<Step> path = new ArrayList<>();

  /** By state of the fragment, the machine's slots of the arcs that it has so far. */
  private final List<IntArrayList> drawn = new ArrayList<>();

  private ContextDrawing(ContextMachine contexts) {
    this.contexts = contexts;
    machine = new LazyFst<>(contexts);
    fragment.symbols(machine.inputSymbols().orElseThrow(), machine.outputSymbols().orElseThrow());
  }

  public static Dot of(ContextMachine contexts, List<String> x, List<Pair> edits, double cost) {
    return new ContextDrawing(contexts).draw(x.iterator(), edits, cost);
  }

  private Dot draw(Iterator<String> unread, List<Pair> edits, double cost) {
    int state = readAhead(machine.start(), unread);
    for (Pair edit : edits) {
      int output = machine.outputSymbols().orElseThrow().find(edit.output());
      int target = contexts.after(state, !edit.input().isEmpty(), output);
      follow(state, arc -> view.arcs.output[arc] == output && view.arcs.target[arc] == target);
      state = readAhead(target, unread);
    }
    int last = number(state);
    fragment.accept(last, machine.finalWeight(state));
    var built = FlatFst.of(fragment.build());
    return Dot.of(built)
        .shade(each -> contexts.isEditState(origin.getInt(each)))
        .highlight(PathValue.of(built, path, cost));
  }

  private int readAhead(int from, Iterator<String> unread) {
    int state = from;
    while (!contexts.isEditState(state)) {
      int input =
          unread.hasNext() ? machine.inputSymbols().orElseThrow().find(unread.next()) : Fst.EPSILON;
      state = follow(state, arc -> view.arcs.input[arc] == input);
    }
    return state;
  }

  /** Puts the arc that passes a test on the path, and returns its target. */
  private int follow(int state, IntPredicate wanted) {
    machine.open(state, null, view);
    Arcs<Double> arcs = view.arcs;
    int taken = IntStream.range(view.from, view.to).filter(wanted).findFirst().orElseThrow();
    path.add(
        new Step(
            number(state),
            add(state, taken),
            arcs.input[taken],
            arcs.output[taken],
            number(arcs.target[taken])));
    if (contexts.isEditState(state)) {
      IntStream.range(view.from, view.to)
          .filter(arc -> arc != taken)
          .boxed()
          .sorted(Comparator.comparing(arcs.weights::get))
          .limit(ALTERNATIVES)
          .forEach(arc -> add(state, arc));
    }
    return arcs.target[taken];
  }

  /** Adds an arc of the open state unless it is drawn already, and returns its index there. */
  private int add(int state, int arc) {
    IntArrayList slots = drawn.get(number(state));
    if (!slots.contains(arc)) {
      slots.add(arc);
      fragment.arc(
          number(state),
          number(view.arcs.target[arc]),
          view.arcs.input[arc],
          view.arcs.output[arc],
          view.arcs.weights.get(arc));
    }
    return slots.indexOf(arc);
  }

  private int number(int state) {
    if (!origin.contains(state)) {
      fragment.name(origin.size(), machine.stateName(state).orElseThrow());
      origin.add(state);
      drawn.add(new IntArrayList());
    }
    return origin.indexOf(state);
  }
}
