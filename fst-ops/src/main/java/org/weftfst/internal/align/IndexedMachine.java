package org.weftfst.internal.align;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.primitives.Doubles;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;

/**
 * A stored log machine with the two indexes that its sums need: one for the paths of a pair, and
 * one for all paths that read a string, in which the outputs are summed out.
 *
 * <p>Its parameters are numbered: 0 is spare, then come the arcs, and then stopping at each state.
 */
public final class IndexedMachine {
  private final StoredArcs pairIndex;
  private final StoredArcs inputIndex;

  /**
   * By arc, its parameter in the second index. Those come after the machine's own, and arcs that
   * differ only in their output share one.
   */
  private final int[] merged;

  private final int mergedEnd;

  /** The machine with costs for its parameters. It is safe to share among threads. */
  public final class Weighted {
    public final double[] costs;
    private final double[] all;
    private final WeightedMachine overPairs;
    private final WeightedMachine overInputs;

    private Weighted(double[] costs) {
      this.costs = costs;
      all = Arrays.copyOf(costs, mergedEnd);
      Arrays.fill(all, costs.length, mergedEnd, Double.POSITIVE_INFINITY);
      for (int arc = 0; arc < merged.length; arc++) {
        all[merged[arc]] = LOG.plus(all[merged[arc]], costs[arcParameter(arc)]);
      }
      Parameters parameters = Parameters.ofCosts(all);
      overPairs = new WeightedMachine(pairIndex, parameters);
      overInputs = new WeightedMachine(inputIndex, parameters);
    }

    /**
     * Returns the machine, or with {@code anyOutput} the one that writes nothing and so takes an
     * empty y.
     */
    public WeightedMachine over(boolean anyOutput) {
      return anyOutput ? overInputs : overPairs;
    }

    /** Returns how many counts the kernels of both need. */
    public int countSize() {
      return mergedEnd;
    }

    /** Returns such counts by the machine's own parameters. */
    public double[] byParameter(double[] counts) {
      double[] own = Arrays.copyOf(counts, costs.length);
      for (int arc = 0; arc < merged.length; arc++) {
        if (counts[merged[arc]] > 0) {
          own[arcParameter(arc)] +=
              counts[merged[arc]] * Math.exp(all[merged[arc]] - costs[arcParameter(arc)]);
        }
      }
      return own;
    }
  }

  /**
   * Indexes a machine whose labels, like those of the pairs to come, are below two bounds.
   *
   * @param lister adds an arc to the index of pairs, under each two labels that it is to be found
   *     by
   */
  public IndexedMachine(
      FlatFst<Double> fst,
      int inputLabels,
      int outputLabels,
      ObjIntConsumer<StoredArcs.Builder> lister) {
    merged = new int[fst.arcCount()];
    StoredArcs.Builder pairs = new StoredArcs.Builder(inputLabels, outputLabels);
    StoredArcs.Builder reading = new StoredArcs.Builder(inputLabels, 1);
    int next = stopParameter(fst, fst.stateCount());
    for (int state = 0; state < fst.stateCount(); state++) {
      Long2IntOpenHashMap shared = new Long2IntOpenHashMap();
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        long key = (long) fst.arcs.input[arc] << Integer.SIZE | fst.arcs.target[arc];
        if (!shared.containsKey(key)) {
          reading.arc(fst.arcs.input[arc], Fst.EPSILON, fst.arcs.target[arc], next);
          shared.put(key, next++);
        }
        merged[arc] = shared.get(key);
        lister.accept(pairs, arc);
      }
      int stop = fst.finals.isZero(state) ? ArcIndex.NOT_FINAL : stopParameter(fst, state);
      pairs.endState(stop);
      reading.endState(stop);
    }
    mergedEnd = next;
    pairIndex = pairs.build(fst.start());
    inputIndex = reading.build(fst.start());
  }

  public static int arcParameter(int arc) {
    return 1 + arc;
  }

  public static int stopParameter(FlatFst<?> fst, int state) {
    return 1 + fst.arcCount() + state;
  }

  /** Returns a machine's own costs by parameter. */
  public static double[] costs(FlatFst<Double> fst) {
    return Doubles.concat(new double[1], fst.arcs.weights.doubles(), fst.finals.doubles());
  }

  public Weighted weighted(double[] costs) {
    return new Weighted(costs);
  }
}
