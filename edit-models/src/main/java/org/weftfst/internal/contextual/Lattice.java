package org.weftfst.internal.contextual;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.kernel.Expectation.Counter;
import org.weftfst.semiring.CostSemiring;

/**
 * Some of one pair's alignments, as an acyclic graph from node 0 to the last node. A pass takes
 * time for its arcs alone, which after pruning are a small share of the pair's grid.
 */
final class Lattice {
  /** The ints of an arc: its source, its target and its event. */
  static final int ARC = 3;

  private static final int TARGET = 1;
  private static final int EVENT = 2;

  /** A lattice with no path. */
  static final Lattice EMPTY = new Lattice(new int[0], 2);

  /** In topological order. */
  private final int[] arcs;

  private final int nodes;

  Lattice(int[] arcs, int nodes) {
    this.arcs = arcs;
    this.nodes = nodes;
  }

  /**
   * Numbers anew, in the same order, the events that lattices use, and returns their old numbers.
   */
  static BitSet renumber(List<Lattice> lattices, int events) {
    BitSet used = new BitSet(events);
    for (Lattice lattice : lattices) {
      for (int at = EVENT; at < lattice.arcs.length; at += ARC) {
        used.set(lattice.arcs[at]);
      }
    }
    int[] numbers = new int[events];
    for (int event = used.nextSetBit(0), next = 0; event >= 0; event = used.nextSetBit(event + 1)) {
      numbers[event] = next++;
    }
    for (Lattice lattice : lattices) {
      for (int at = EVENT; at < lattice.arcs.length; at += ARC) {
        lattice.arcs[at] = numbers[lattice.arcs[at]];
      }
    }
    return used;
  }

  /** The forward and backward passes, on plain probabilities or else on costs, for one thread. */
  static final class Passes implements Counter {
    private final List<Lattice> lattices;
    private final Parameters parameters;
    private double[] forward = {};
    private double[] backward = {};

    Passes(List<Lattice> lattices, Parameters parameters) {
      this.lattices = lattices;
      this.parameters = parameters;
    }

    @Override
    public double count(int pair, double weight, Counts counts) {
      Interrupts.check();

      Lattice lattice = lattices.get(pair);
      if (forward.length < lattice.nodes) {
        forward = new double[2 * lattice.nodes];
        backward = new double[2 * lattice.nodes];
      }
      CostSemiring ring = REAL;
      double total = forward(lattice, ring);
      if (!Parameters.isTrusted(total)) {
        ring = LOG;
        total = forward(lattice, ring);
      }
      double cost = ring.toCost(total);
      if (Double.isFinite(cost)) {
        backward(lattice, ring, total, weight, counts);
      }
      return cost;
    }

    private double forward(Lattice lattice, CostSemiring ring) {
      int[] arcs = lattice.arcs;
      double[] weights = parameters.in(ring);
      Arrays.fill(forward, 0, lattice.nodes, ring.zero());
      forward[0] = ring.one();
      for (int at = 0; at < arcs.length; at += ARC) {
        int target = arcs[at + TARGET];
        forward[target] =
            ring.plus(forward[target], ring.times(forward[arcs[at]], weights[arcs[at + EVENT]]));
      }
      return forward[lattice.nodes - 1];
    }

    /** Backward values are divided by the total. */
    private void backward(
        Lattice lattice, CostSemiring ring, double total, double weight, Counts counts) {
      int[] arcs = lattice.arcs;
      double[] weights = parameters.in(ring);
      Arrays.fill(backward, 0, lattice.nodes, ring.zero());
      backward[lattice.nodes - 1] = ring.divide(ring.one(), total);
      for (int at = arcs.length - ARC; at >= 0; at -= ARC) {
        double onward = ring.times(weights[arcs[at + EVENT]], backward[arcs[at + TARGET]]);
        backward[arcs[at]] = ring.plus(backward[arcs[at]], onward);
        double posterior = ring.times(forward[arcs[at]], onward);
        counts.add(arcs[at + EVENT], weight * (ring == REAL ? posterior : Math.exp(-posterior)));
      }
    }
  }
}
