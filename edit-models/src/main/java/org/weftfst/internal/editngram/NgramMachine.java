package org.weftfst.internal.editngram;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.Collection;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.ngram.NgramTree;

/**
 * The lazy transducer of an n-gram of edits. A state is a history. An edit of two symbols takes two
 * arcs, and the escape token leads to a state that has every edit of one symbol.
 *
 * <p>In the exact form, each history has an arc for every edit. With epsilon backoff it has those
 * of its own n-grams and one to a shorter history; that is far smaller, but lets a path back off
 * needlessly.
 */
public final class NgramMachine {
  private static final Place ESCAPING = new Place(NgramTree.NONE, 0, 0);

  /** A history, and the labels of an edit's second arc if that is still to come. */
  private record Place(int history, int input, int output) {}

  private final EditNgrams model;
  private final Alphabet read;
  private final Alphabet written;
  private final boolean exact;
  private final NgramTree.Step step;

  private NgramMachine(EditNgrams model, Collection<String> moreSymbols, boolean exact) {
    this.model = model;
    this.exact = exact;
    read = model.inputs().with(moreSymbols);
    written = model.outputs().with(moreSymbols);
    step = model.tree().new Step();
  }

  public static Fst<Double> of(EditNgrams model, Collection<String> moreSymbols, boolean exact) {
    NgramMachine machine = new NgramMachine(model, moreSymbols, exact);
    return LazyFstBuilder.of(LOG, new Place(model.tree().start(), 0, 0))
        .symbols(machine.read.table(), machine.written.table())
        .build(machine::expand);
  }

  private void expand(Place place, LazyFstBuilder.State<Place, Double> state) {
    NgramTree tree = model.tree();
    if (place.equals(ESCAPING)) {
      Escapes escapes = new Escapes(model.inputs(), model.outputs());
      for (int a = 0; a < read.unseen(); a++) {
        for (int b = a == 0 ? 1 : 0; b < written.unseen(); b++) {
          state.arc(
              new Place(NgramTree.ROOT, 0, 0),
              a,
              b,
              escapes.cost(read.symbol(a), written.symbol(b)));
        }
      }
    } else if (place.input != Fst.EPSILON || place.output != Fst.EPSILON) {
      state.arc(new Place(place.history, 0, 0), place.input, place.output, 0.0);
    } else {
      int listed = exact ? NgramTree.ROOT : place.history;
      for (int child = tree.firstChild[listed]; child < tree.firstChild[listed + 1]; child++) {
        predict(place.history, tree.token[child], state);
      }
      if (listed != NgramTree.ROOT) {
        state.arc(
            new Place(tree.state[tree.suffix[listed]], 0, 0),
            Fst.EPSILON,
            Fst.EPSILON,
            tree.backoffCost[listed]);
      }
    }
  }

  private void predict(int history, int token, LazyFstBuilder.State<Place, Double> state) {
    double cost = step.take(history, token);
    if (token == NgramTree.END) {
      state.accept(cost);
    } else if (token == Chunks.ESCAPE) {
      state.arc(ESCAPING, Fst.EPSILON, Fst.EPSILON, cost);
    } else if (token != NgramTree.START) {
      int input = Chunks.input(model.chunks().edit(token));
      int output = Chunks.output(model.chunks().edit(token));
      state.arc(
          new Place(step.target, Chunks.symbol(input, 1), Chunks.symbol(output, 1)),
          Chunks.symbol(input, 0),
          Chunks.symbol(output, 0),
          cost);
    }
  }
}
