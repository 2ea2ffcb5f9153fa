package org.weftfst.internal.memory;

import static org.weftfst.semiring.Semirings.LOG;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.graph.Trim;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.paths.FstPaths;

/**
 * The likely outputs of one input under an n-gram of edits, as an acyclic acceptor: x ∘ T within a
 * beam. A state is a position in x, how many insertions have just been made, and a history.
 */
public final class OutputLattice {
  private static final int WIDTH = 24;
  private static final double BEAM = 11;
  private static final int MAX_INSERTIONS = 6;

  private static final class Node {
    final int number;
    final int history;
    double cost = Double.POSITIVE_INFINITY;

    Node(int number, int history) {
      this.number = number;
      this.history = history;
    }
  }

  private static final class Layer {
    final Int2ObjectLinkedOpenHashMap<Node> nodes = new Int2ObjectLinkedOpenHashMap<>();
    double best;

    Layer(double best) {
      this.best = best;
    }
  }

  private final EditNgrams model;
  private final Alphabet written;
  private final NgramTree.Step step;
  private final Arcs<Double> arcs = new Arcs<>(LOG, 256);
  private final IntArrayList sources = new IntArrayList();
  private Weights<Double> finals = Weights.zeros(LOG, 64);
  private int states;

  /** Whether every escape is followed, its output left out, so that the total weight is p(x). */
  private final boolean summing;

  private OutputLattice(EditNgrams model, List<String> x, boolean summing) {
    this.summing = summing;
    this.model = model;
    List<String> foreign =
        model
            .outputs()
            .unseenAmong(x)
            .filter(symbol -> !isKnown(model.inputs().code(symbol)))
            .toList();
    written = foreign.isEmpty() ? model.outputs() : model.outputs().with(foreign);
    step = model.tree().new Step();
  }

  public static Fst<Double> of(EditNgrams model, List<String> x) {
    return new OutputLattice(model, x, false).build(x);
  }

  /** Returns -ln p(x), within the beam. */
  public static double inputCost(EditNgrams model, List<String> x) {
    return FstPaths.totalWeight(new OutputLattice(model, x, true).build(x));
  }

  private boolean isKnown(int code) {
    return model.chunks().reading(code << 16).length > 0;
  }

  private FlatFst<Double> build(List<String> x) {
    int[] read = model.inputs().codes(x);
    List<Layer> layers =
        Stream.generate(() -> new Layer(Double.POSITIVE_INFINITY)).limit(read.length + 1L).toList();
    node(layers.get(0), model.tree().start(), 0);
    for (int i = 0; i <= read.length; i++) {
      Layer layer = layers.get(i);
      for (int inserted = 0; inserted <= MAX_INSERTIONS && !layer.nodes.isEmpty(); inserted++) {
        Layer further = new Layer(layer.best);
        for (Node node : survivors(layer)) {
          for (int reads = inserted < MAX_INSERTIONS ? 0 : 1;
              reads <= Chunks.LONGEST && i + reads <= read.length;
              reads++) {
            follow(
                node,
                model.chunks().reading(Chunks.side(read, i, reads)),
                reads == 0 ? further : layers.get(i + reads));
          }
          if (summing && inserted < MAX_INSERTIONS) {
            escapeUnwritten(node, false, further);
          }
          if (i == read.length) {
            finals.doubles()[node.number] = step.take(node.history, NgramTree.END);
          } else if (summing) {
            escapeUnwritten(node, true, layers.get(i + 1));
          } else if (!isKnown(read[i])) {
            escape(node, x.get(i), layers.get(i + 1));
          }
        }
        layer.nodes.clear();
        layer = further;
      }
    }
    return Trim.of(
        FlatFst.fromUnordered(
            new Signature<>(LOG, written.table(), written.table()),
            0,
            sources.elements(),
            arcs,
            finals.resized(states)));
  }

  private static List<Node> survivors(Layer layer) {
    List<Node> nodes = new ArrayList<>(layer.nodes.values());
    nodes.removeIf(node -> node.cost > layer.best + BEAM);
    nodes.sort(Comparator.comparingDouble(node -> node.cost));
    return nodes.subList(0, Math.min(WIDTH, nodes.size()));
  }

  private void follow(Node from, int[] tokens, Layer layer) {
    step.takeAll(from.history, tokens);
    for (int i = 0; i < tokens.length; i++) {
      double cost = step.costs[i];
      if (from.cost + cost <= layer.best + BEAM) {
        int output = Chunks.output(model.chunks().edit(tokens[i]));
        int target = node(layer, step.targets[i], from.cost + cost);
        if (Chunks.length(output) == 2) {
          int between = newState();
          arc(between, Chunks.symbol(output, 1), target, 0);
          target = between;
        }
        arc(from.number, Chunks.symbol(output, 0), target, cost);
      }
    }
  }

  private void escapeUnwritten(Node from, boolean reads, Layer layer) {
    double cost =
        step.take(from.history, Chunks.ESCAPE)
            + new Escapes(model.inputs(), model.outputs()).readingCost(reads);
    arc(from.number, 0, node(layer, NgramTree.ROOT, from.cost + cost), cost);
  }

  /**
   * A symbol with no edit of its own is left out, or copied if outputs can hold it: a letter is no
   * phone.
   */
  private void escape(Node from, String symbol, Layer layer) {
    Alphabet outputs = model.outputs();
    boolean copies =
        outputs.code(symbol) != outputs.unseen()
            || outputs.tokenizer() == model.inputs().tokenizer();
    for (String output : copies ? List.of(symbol, "") : List.of("")) {
      double cost =
          step.take(from.history, Chunks.ESCAPE)
              + new Escapes(model.inputs(), model.outputs()).cost(symbol, output);
      arc(from.number, written.code(output), node(layer, NgramTree.ROOT, from.cost + cost), cost);
    }
  }

  private int node(Layer layer, int history, double cost) {
    Node node = layer.nodes.computeIfAbsent(history, key -> new Node(newState(), history));
    node.cost = LOG.plus(node.cost, cost);
    layer.best = Math.min(layer.best, node.cost);
    return node.number;
  }

  private int newState() {
    finals = finals.withSlot(states);
    return states++;
  }

  private void arc(int source, int label, int target, double cost) {
    int slot = arcs.add(label, label, target);
    arcs.weights.doubles()[slot] = cost;
    sources.add(source);
  }
}
