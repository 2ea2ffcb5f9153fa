package org.weftfst.internal.lines;

import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.search.BeamSearch;
import org.weftfst.internal.search.BeamSearch.Layer;
import org.weftfst.symbols.SymbolTable;

/**
 * Composes the choices for a line's tokens with its prior, by a beam search from left to right. A
 * layer is a place in the line, and a node's key is a state of the prior.
 *
 * <p>Cost: the tokens times the width times the choices for each.
 */
public final class LineLattice {
  /** A word that may be meant, with the gap after it, and the cost of typing it as it was typed. */
  public record Choice(String text, LinePrior.Piece piece, double cost) {}

  private static final int WIDTH = 200;

  private final BeamSearch search = new BeamSearch(TROPICAL, WIDTH);
  private final SymbolTable.Builder symbols = SymbolTable.of().toBuilder();
  private final LinePrior prior;
  private final double beam;

  public LineLattice(LinePrior prior, double beam) {
    this.prior = prior;
    this.beam = beam;
  }

  public Layer place() {
    return search.layer();
  }

  /** Returns the layer after the gap that begins the line. */
  public Layer start(String gap) {
    Layer first = place();
    link(search.start(0).next(0), symbols.add(gap), prior.start(gap), 0, first);
    return first;
  }

  private void link(int node, int label, LinePrior.Step step, double typing, Layer to) {
    double cost = step.cost() + typing;
    if (search.cost(node) + cost <= to.best + beam) {
      search.step(node, label, Fst.EPSILON, to, step.state(), cost);
    }
  }

  /** Returns the nodes within the beam of a layer, once all arcs into it have been added. */
  public int[] survivors(Layer place) {
    return IntStream.generate(() -> place.next(place.best + beam))
        .takeWhile(node -> node != BeamSearch.NONE)
        .toArray();
  }

  /** Adds each choice after each of some survivors. */
  public void extend(int[] from, List<Choice> choices, Layer to) {
    for (Choice choice : choices) {
      int label = symbols.add(choice.text);
      for (int node : from) {
        link(node, label, prior.take(search.key(node), choice.piece), choice.cost, to);
      }
    }
  }

  public StoredFst<Double> finish(Layer last) {
    for (int node : survivors(last)) {
      search.accept(node, prior.endCost(search.key(node)));
    }
    return search.lattice(symbols.build(), true);
  }
}
