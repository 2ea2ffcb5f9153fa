package org.weftfst.internal.search;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Growth;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Signature;
import org.weftfst.internal.StateView;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.Trim;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.symbols.SymbolTable;

/**
 * A beam search in layers, and the lattice that it leaves. A node is a caller's key, such as a
 * state, in one layer, such as a position in a string. The caller takes each layer's nodes best
 * first, and adds the steps that leave them. Most steps lead nowhere, so they are only noted, and
 * those on a path to an end become arcs.
 *
 * <p>Needs: weights that are costs. Cost: linear in the steps, and a heap operation for each node.
 */
public final class BeamSearch {
  /** What {@link Layer#next} returns when no node is left. */
  public static final int NONE = -1;

  private static final int EXPECTED = 256;

  /** The positions of a step's fields, and their number. */
  private static final int SOURCE = 0;

  private static final int LABEL = 1;
  private static final int SECOND = 2;
  private static final int TARGET = 3;
  private static final int FIELDS = 4;

  private record Arrival(int node, double cost) implements Comparable<Arrival> {
    @Override
    public int compareTo(Arrival other) {
      return cost == other.cost
          ? Integer.compare(node, other.node)
          : Double.compare(cost, other.cost);
    }
  }

  private final CostSemiring rank;
  private final int width;

  /** By node: its key, its cost from the start, and the limit that it was taken under or NaN. */
  private final IntArrayList keys = new IntArrayList(EXPECTED);

  private final DoubleArrayList totals = new DoubleArrayList(EXPECTED);
  private final DoubleArrayList limits = new DoubleArrayList(EXPECTED);

  /** The nodes taken, in order. */
  private final IntArrayList taken = new IntArrayList();

  /** By step, {@link #FIELDS} numbers in a row. A step that stops has the target {@link #NONE}. */
  private int[] steps = new int[FIELDS * EXPECTED];

  private double[] costs = new double[EXPECTED];
  private int stepCount;

  /** Whether a step entered a node that was already taken, as on a cycle. */
  private boolean stepsBack;

  /** The nodes that compete with each other. */
  public final class Layer {
    /** The least cost of a node so far, or the one that the layer was made with. */
    public double best;

    private final Int2IntOpenHashMap nodes;
    private @Nullable PriorityQueue<Arrival> queue;
    private int count;
    private double lastLimit;

    private Layer(double best, int expected) {
      nodes = new Int2IntOpenHashMap(expected);
      this.best = best;
      nodes.defaultReturnValue(NONE);
    }

    public boolean isEmpty() {
      return nodes.isEmpty();
    }

    private int arrive(int key, double cost) {
      int node = nodes.putIfAbsent(key, keys.size());
      double total = cost;
      if (node == NONE) {
        node = keys.size();
        keys.add(key);
        totals.add(total);
        limits.add(Double.NaN);
      } else {
        stepsBack |= isTaken(node);
        total = rank.plus(cost(node), cost);
        if (isTaken(node) || total == cost(node)) {
          return node;
        }
        totals.set(node, total);
      }
      best = total < best ? total : best;
      if (queue != null && total <= lastLimit) {
        queue.add(new Arrival(node, total));
      }
      return node;
    }

    /**
     * Takes the best node not yet taken, unless it costs more than a limit or the layer is as wide
     * as it may be. The limit must not rise from one call to the next.
     */
    public int next(double limit) {
      Interrupts.check();
      lastLimit = limit;
      if (queue == null) {
        queue = new PriorityQueue<>();
        for (IntIterator all = nodes.values().iterator(); all.hasNext(); ) {
          int node = all.nextInt();
          if (cost(node) <= limit) {
            queue.add(new Arrival(node, cost(node)));
          }
        }
      }
      while (count < width && !queue.isEmpty() && queue.element().cost <= limit) {
        int node = queue.remove().node;
        if (!isTaken(node)) {
          count++;
          limits.set(node, limit);
          taken.add(node);
          return node;
        }
      }
      return NONE;
    }
  }

  /**
   * Begins a search that takes at most {@code width} nodes of a layer.
   *
   * @param rank the log semiring to rank a node by all its paths, or the tropical by its best
   */
  public BeamSearch(CostSemiring rank, int width) {
    this.rank = rank;
    this.width = width;
  }

  /**
   * Returns the likely part of a machine that writes one string, as an acceptor of what it reads.
   * States that have written as much compete. The beam is measured from the first that leads on, so
   * that a cheap dead end does not crowd out the rest.
   */
  public static StoredFst<Double> of(Fst<Double> fst, int length, double beam, int width) {
    Machine<Double> machine = Machine.of(fst);
    StateView<Double> view = new StateView<>(LOG);
    BeamSearch search = new BeamSearch(TROPICAL, width);
    Layer layer = machine.start() == Fst.NO_STATE ? search.layer() : search.start(machine.start());
    for (int written = 0; written <= length; written++) {
      Layer after = search.new Layer(Double.POSITIVE_INFINITY, 2 * layer.nodes.size());
      double limit = Double.POSITIVE_INFINITY;
      for (int node = layer.next(limit); node != NONE; node = layer.next(limit)) {
        machine.openOnce(search.key(node), view);
        Arcs<Double> arcs = view.arcs;
        for (int arc = view.from; arc < view.to; arc++) {
          search.step(
              node,
              arcs.input[arc],
              Fst.EPSILON,
              arcs.output[arc] == Fst.EPSILON ? layer : after,
              arcs.target[arc],
              arcs.weights.doubles()[arc]);
        }
        double stop = view.finals.doubles()[view.finalSlot];
        search.accept(node, stop);
        if (written == length || !after.isEmpty()) {
          limit = Math.min(limit, search.cost(node) + (written == length ? stop : 0) + beam);
        }
      }
      layer = after;
    }
    return search.lattice(machine.signature.inputs(), false);
  }

  /** Returns the first layer, whose one node is the start. */
  public Layer start(int key) {
    Layer first = layer();
    first.arrive(key, 0);
    return first;
  }

  public Layer layer() {
    return layer(Double.POSITIVE_INFINITY);
  }

  /** Returns a layer whose nodes also compete with a cost from elsewhere. */
  public Layer layer(double best) {
    return new Layer(best, 8);
  }

  public int key(int node) {
    return keys.getInt(node);
  }

  public double cost(int node) {
    return totals.getDouble(node);
  }

  private boolean isTaken(int node) {
    return !Double.isNaN(limits.getDouble(node));
  }

  /** Adds a step from a node taken. It writes a label, and then a second unless that is epsilon. */
  public void step(int node, int label, int second, Layer layer, int key, double cost) {
    if (Double.isFinite(cost)) {
      add(node, label, second, layer.arrive(key, cost(node) + cost), cost);
    }
  }

  /** Lets paths end at a node taken. */
  public void accept(int node, double cost) {
    if (Double.isFinite(cost)) {
      add(node, Fst.EPSILON, Fst.EPSILON, NONE, cost);
    }
  }

  private void add(int source, int label, int second, int target, double cost) {
    if (stepCount == costs.length) {
      steps = Arrays.copyOf(steps, Growth.exactly(2L * steps.length));
      costs = Arrays.copyOf(costs, 2 * stepCount);
    }
    steps[FIELDS * stepCount + SOURCE] = source;
    steps[FIELDS * stepCount + LABEL] = label;
    steps[FIELDS * stepCount + SECOND] = second;
    steps[FIELDS * stepCount + TARGET] = target;
    costs[stepCount++] = cost;
  }

  /**
   * Returns the steps between nodes taken, as a trim acceptor of the log semiring. Its states are
   * in the order taken.
   *
   * @param prunesSteps whether to leave out a step that would not by itself have kept its target
   *     within the limit
   */
  public StoredFst<Double> lattice(@Nullable SymbolTable symbols, boolean prunesSteps) {
    // By node, how many states it needs: none if it leads to no end, and one more for each second
    // label.
    int[] sizes = new int[keys.size()];
    IntArrayList useful = new IntArrayList();
    for (int step = stepCount - 1; step >= 0; step--) {
      int source = field(step, SOURCE);
      int target = field(step, TARGET);
      if (target == NONE
          || ((stepsBack ? isTaken(target) : sizes[target] > 0)
              && (!prunesSteps || cost(source) + costs[step] <= limits.getDouble(target)))) {
        sizes[source] = Math.max(1, sizes[source]) + (field(step, SECOND) == Fst.EPSILON ? 0 : 1);
        useful.add(step);
      }
    }
    Signature<Double> signature = new Signature<>(LOG, symbols, symbols);
    if (useful.isEmpty() || sizes[0] == 0) {
      return FlatFst.empty(signature);
    }
    int[] states = new int[keys.size()];
    int count = 0;
    for (int at = 0; at < taken.size(); at++) {
      states[taken.getInt(at)] = count;
      count += Math.max(sizes[taken.getInt(at)], stepsBack ? 1 : 0);
    }
    Weights<Double> finals = Weights.zeros(LOG, count);
    Arcs<Double> arcs = new Arcs<>(LOG, 2 * useful.size());
    int[] origins = new int[2 * useful.size()];
    for (int at = useful.size() - 1; at >= 0; at--) {
      int step = useful.getInt(at);
      int source = states[field(step, SOURCE)];
      if (field(step, TARGET) == NONE) {
        finals.doubles()[source] = costs[step];
        continue;
      }
      int target = states[field(step, TARGET)];
      if (field(step, SECOND) != Fst.EPSILON) {
        int halfway = source + --sizes[field(step, SOURCE)];
        origins[arc(arcs, field(step, SECOND), target, 0)] = halfway;
        target = halfway;
      }
      origins[arc(arcs, field(step, LABEL), target, costs[step])] = source;
    }
    FlatFst<Double> lattice = FlatFst.fromUnordered(signature, 0, origins, arcs, finals);
    return stepsBack ? Trim.of(lattice) : lattice;
  }

  private static int arc(Arcs<Double> arcs, int label, int target, double cost) {
    int slot = arcs.add(label, label, target);
    arcs.weights.doubles()[slot] = cost;
    return slot;
  }

  private int field(int step, int field) {
    return steps[FIELDS * step + field];
  }
}
