package org.weftfst.internal.neural;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.sampling.Draws;
import org.weftfst.internal.search.BeamSearch;
import org.weftfst.internal.search.BeamSearch.Layer;
import org.weftfst.symbols.SymbolTable;

/**
 * The machine of one input x under a network with no history. A state is a position in x and the
 * last two output codes, and its arcs are the edits there.
 */
public final class InputMachine {
  /** The most states that a beam keeps for each position and number of insertions. */
  private static final int WIDTH = 16;

  /** The most insertions in a row within a beam. */
  private static final int MAX_INSERTIONS = 40;

  private record State(int position, int last, int beforeLast) {}

  private final Encoding encoding;
  private final Alphabet written;
  private final int labels;
  private final int length;

  /** Makes a machine that writes the symbols seen in training, those that it copies, and more. */
  public InputMachine(Encoding encoding, List<String> moreSymbols) {
    this.encoding = encoding;
    List<String> more = new ArrayList<>(encoding.copied());
    more.addAll(moreSymbols);
    written = more.isEmpty() ? encoding.outputs : encoding.outputs.with(more);
    labels = written.unseen();
    length = encoding.x.size();
  }

  private double[] edits(State state) {
    return encoding.edits(state.position, state.last, state.beforeLast, written);
  }

  private State after(State state, int edit) {
    int position = state.position + (edit < labels ? 1 : 0);
    return edit == 0
        ? new State(position, state.last, state.beforeLast)
        : new State(position, Math.min(edit % labels, encoding.outputs.unseen()), state.last);
  }

  /** Returns the lazy transducer from x, or the acceptor of its outputs. */
  public Fst<Double> toFst(boolean acceptor) {
    SymbolTable read =
        acceptor ? written.table() : SymbolTable.of(encoding.x.stream().distinct().toList());
    return LazyFstBuilder.of(LOG, new State(0, 0, 0))
        .symbols(read, written.table())
        .build(
            (state, out) -> {
              double[] edits = edits(state);
              boolean atEnd = state.position == length;
              if (atEnd) {
                out.accept(-Math.log(edits[0]));
              }
              int symbol = atEnd || acceptor ? 0 : read.find(encoding.x.get(state.position));
              for (int edit = atEnd ? labels : 0; edit < edits.length; edit++) {
                if (edit != labels) {
                  int input = acceptor ? edit % labels : edit < labels ? symbol : Fst.EPSILON;
                  out.arc(after(state, edit), input, edit % labels, -Math.log(edits[edit]));
                }
              }
            });
  }

  /** Returns the outputs within a beam in nats, as an acyclic acceptor. */
  public Fst<Double> outputs(double beam) {
    BeamSearch search = new BeamSearch(LOG, WIDTH);
    int codes = encoding.outputs.codeCount();
    Layer layer = search.start(0);
    for (int i = 0; i <= length; i++) {
      Layer next = search.layer();
      for (int inserted = 0; !layer.isEmpty(); inserted++) {
        Layer further = search.layer();
        double limit = Math.min(layer.best, next.best) + beam;
        for (int node = layer.next(limit); node != BeamSearch.NONE; node = layer.next(limit)) {
          State state = new State(i, search.key(node) / codes, search.key(node) % codes);
          double[] edits = edits(state);
          if (i == length) {
            search.accept(node, -Math.log(edits[0]));
            next.best = Math.min(next.best, search.cost(node) - Math.log(edits[0]));
          }
          int from = i == length ? labels : 0;
          int to = inserted < MAX_INSERTIONS ? edits.length : labels;
          // The likeliest edit that reads is always followed, so that some path reaches the end.
          double top = 0;
          for (int edit = from; edit < labels; edit++) {
            top = Math.max(top, edits[edit]);
          }
          double best = Math.min(next.best, search.cost(node) - Math.log(top));
          double least = Math.exp(search.cost(node) - best - beam) * (1 - 1e-9);
          for (int edit = from; edit < to; edit++) {
            if (edits[edit] >= least && edits[edit] > 0) {
              State target = after(state, edit);
              search.step(
                  node,
                  edit % labels,
                  Fst.EPSILON,
                  edit < labels ? next : further,
                  target.last * codes + target.beforeLast,
                  -Math.log(edits[edit]));
            }
          }
        }
        layer = further;
      }
      layer = next;
    }
    return search.lattice(written.table(), false);
  }

  /** Draws an output, edit by edit. */
  public List<String> sample(RandomGenerator random) {
    List<String> y = new ArrayList<>();
    for (State state = new State(0, 0, 0); state.position <= length; ) {
      int edit = Draws.index(edits(state), random);
      Draws.append(y, written.symbol(edit % labels));
      state = after(state, edit);
    }
    return y;
  }
}
