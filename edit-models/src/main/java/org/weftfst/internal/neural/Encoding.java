package org.weftfst.internal.neural;

import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.kernel.Topology;

/** One input as a network has read it, ready for any output. It is immutable. */
public final class Encoding {
  /** The probability set aside for copying an unseen symbol, of which a network knows nothing. */
  private static final double COPY = 0.9;

  /** The share of a rival's forward probability below which ranking leaves a cell out. */
  private static final double BEAM = 1e-3;

  final List<String> x;
  final Alphabet outputs;
  private final Network network;
  private final float[][] positions;

  /** By position in the network's order: the symbol if it is likely to be copied, or "". */
  private final String[] copies;

  /** Reads an input, given the parts of its symbols. */
  public Encoding(Network network, Letters letters, List<String> x) {
    Alphabet inputs = letters.inputs();
    this.network = network;
    outputs = letters.outputs();
    this.x = x;
    positions =
        new Tape(network).inputs(List.of(Example.oriented(inputs.codes(x), network))).values;
    copies = new String[x.size() + 1];
    for (int i = 0; i < x.size(); i++) {
      String symbol = symbol(x, i);
      boolean writable = letters.copies() || outputs.code(symbol) != outputs.unseen();
      copies[i] = writable && inputs.code(symbol) == inputs.unseen() ? symbol : "";
    }
    copies[x.size()] = "";
  }

  private String symbol(List<String> string, int at) {
    return string.get(network.shape.backwards() ? string.size() - 1 - at : at);
  }

  /** Returns the cost of an output over the alignments within a beam, for ranking. */
  public double rankingCost(List<String> y) {
    double cost = kernel(y, copied().isEmpty() ? BEAM : 0).cost(Double.POSITIVE_INFINITY);
    return Double.isFinite(cost) ? cost : kernel(y).cost(Double.POSITIVE_INFINITY);
  }

  /** Returns the kernel of x and an output. */
  public Kernel kernel(List<String> y) {
    return kernel(y, 0);
  }

  private Kernel kernel(List<String> y, double share) {
    Cells.checkSize(network.shape, x.size(), y.size());
    int[] codes = Example.oriented(outputs.codes(y), network);
    Cells cells =
        new Cells(
            network, positions, new Tape(network).outputs(List.of(codes)).values, codes, share);
    for (int i = 0; i < x.size(); i++) {
      for (int j = 0; !copies[i].isEmpty() && j <= y.size(); j++) {
        for (int move : new int[] {Topology.SUBSTITUTE, Topology.DELETE, Topology.INSERT}) {
          int at = cells.parameter(i, j, move);
          String substitute = move == Topology.SUBSTITUTE && j < y.size() ? symbol(y, j) : "";
          cells.probabilities[at] = withCopying(i, cells.probabilities[at], substitute);
        }
      }
    }
    return cells.kernel();
  }

  /** Returns an edit's probability, given the network's, and what it substitutes or else "". */
  private double withCopying(int i, double probability, String substitute) {
    return copies[i].isEmpty()
        ? probability
        : (1 - COPY) * probability + (copies[i].equals(substitute) ? COPY : 0);
  }

  /**
   * Returns the probabilities of the edits at position i after two output codes, numbered as in
   * {@link Network} but over the labels of a wider alphabet. The network must have no history.
   */
  double[] edits(int i, int last, int beforeLast, Alphabet written) {
    float[] context = network.matrices[Network.LAST_OUTPUT][last].clone();
    Matrices.addScaled(context, 1, network.matrices[Network.OUTPUT_BEFORE_LAST][beforeLast]);
    Matrices.addScaled(context, 1, positions[i]);
    float[] weights = new Softmax(network).weights(context, i == x.size());
    double total = Softmax.total(weights);
    int labels = written.unseen();
    double[] edits = new double[2 * labels];
    for (int label = 0; label < labels; label++) {
      int code = Math.min(label, outputs.unseen());
      edits[label] =
          withCopying(i, weights[code] / total, copies[i].isEmpty() ? "" : written.symbol(label));
      edits[labels + label] = withCopying(i, weights[outputs.codeCount() + code] / total, "");
    }
    return edits;
  }

  /** Returns the symbols of x that are likely to be copied. */
  List<String> copied() {
    return Arrays.stream(copies).filter(symbol -> !symbol.isEmpty()).toList();
  }
}
