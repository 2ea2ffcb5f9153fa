package org.weftfst.internal.lines;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.lines.LinePrior.Piece;
import org.weftfst.internal.lines.LinePrior.Step;
import org.weftfst.internal.search.BeamSearch;
import org.weftfst.internal.search.BeamSearch.Layer;
import org.weftfst.symbols.SymbolTable;

/**
 * The choices for a line composed with its prior, by a beam search from left to right. A layer is
 * an offset in the line, and a node's key is a state of the prior.
 *
 * <p>Cost: the choices times the width.
 */
public final class LineLattice {
  private static final int WIDTH = 200;

  private final BeamSearch search = new BeamSearch(TROPICAL, WIDTH);
  final Line line;
  private final double beam;

  /**
   * An arc's label is its choice's position here, plus 1. The first is the gap that begins the
   * line.
   */
  private final List<Choice> choices = new ArrayList<>();

  /** Beside each choice, the text that it writes: its word, and the gap after it. */
  private final List<String> texts = new ArrayList<>();

  /** Its states are in topological order. */
  final FlatFst<Double> fst;

  /** Takes the choices in order of their starts. */
  LineLattice(
      Line line,
      List<Choice> offered,
      LinePrior prior,
      double beam,
      boolean opensSentence,
      boolean closesSentence) {
    this.line = line;
    this.beam = beam;
    Piece space = prior.gap(" ", true);
    Layer[] layers = new Layer[line.length() + 1];
    String lead = line.gaps().get(0);
    layers[lead.length()] = search.layer();
    int opening = label(new Choice(0, 0, "", space, 0, 0), lead);
    link(
        search.start(0).next(0),
        opening,
        prior.start(lead, opensSentence),
        0,
        layers[lead.length()]);
    int[] nodes = {};
    int offset = -1;
    for (Choice choice : offered) {
      if (choice.from() != offset) {
        offset = choice.from();
        nodes = survivors(layers[offset]);
      }
      String gap = line.gapAt(choice.to());
      int next = choice.to() + (gap == null ? 0 : gap.length());
      boolean last = next == line.length();
      Piece after =
          gap == null || (!last && gap.equals(" "))
              ? space
              : prior.gap(last ? gap.stripTrailing() : gap, !last);
      int label = label(choice, gap == null ? " " : gap);
      layers[next] = layers[next] == null ? search.layer() : layers[next];
      for (int node : nodes) {
        Step word = prior.take(search.key(node), choice.piece());
        link(
            node,
            label,
            prior.take(word.state(), after),
            word.cost() + choice.typing(),
            layers[next]);
      }
    }
    for (int node : survivors(layers[line.length()])) {
      search.accept(node, closesSentence ? prior.endCost(search.key(node)) : 0);
    }
    fst = FlatFst.of(search.lattice(null, true));
  }

  private int label(Choice choice, String gap) {
    choices.add(choice);
    texts.add(choice.word() + gap);
    return choices.size();
  }

  private void link(int node, int label, Step step, double more, Layer to) {
    double cost = step.cost() + more;
    if (search.cost(node) + cost <= to.best + beam) {
      search.step(node, label, Fst.EPSILON, to, step.state(), cost);
    }
  }

  /** Returns the nodes within the beam of a layer, once all arcs into it have been added. */
  private int[] survivors(@Nullable Layer layer) {
    IntArrayList nodes = new IntArrayList();
    for (int node; layer != null && (node = layer.next(layer.best + beam)) != BeamSearch.NONE; ) {
      nodes.add(node);
    }
    return nodes.toIntArray();
  }

  /** Returns the lattice as a log acceptor, whose symbols are words with the gaps after them. */
  public StoredFst<Double> toFst() {
    SymbolTable.Builder symbols = SymbolTable.of().toBuilder();
    int[] labels =
        Arrays.stream(fst.arcs.input).map(label -> symbols.add(texts.get(label - 1))).toArray();
    SymbolTable table = symbols.build();
    return new FlatFst<>(
        new Signature<>(LOG, table, table),
        fst.start(),
        fst.first,
        new Arcs<>(labels, labels, fst.arcs.target, fst.arcs.weights),
        fst.finals);
  }

  Choice choice(int arc) {
    return choices.get(fst.arcs.input[arc] - 1);
  }
}
