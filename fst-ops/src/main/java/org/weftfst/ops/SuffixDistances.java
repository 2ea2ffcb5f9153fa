package org.weftfst.ops;

import static java.util.Objects.requireNonNull;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Side;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.Costs;

/**
 * Sharp lower bounds for the composition of a large acyclic machine, such as a lexicon, with a
 * small one, such as an edit model composed with a query. States of the large machine that can go
 * on with the same strings form one class, so a trie shrinks to its DAWG. For each class and each
 * state of the small machine, a table then holds the small machine's least cost for any of those
 * strings. That is a pattern database (Culberson and Schaeffer 1998).
 *
 * <p>Cost: the classes take linear time, once for each large machine. A table takes, for each arc
 * between classes, the small machine's arcs that have its symbol.
 */
final class SuffixDistances {
  private static final long MAX_CELLS = 50_000_000;

  /** By a large machine, its classes for each tape, if it is acyclic. */
  private static final Map<Side, Cache<FlatFst<Double>, Optional<Classes>>> KNOWN =
      Map.of(
          Side.INPUT,
          CacheBuilder.newBuilder().weakKeys().build(),
          Side.OUTPUT,
          CacheBuilder.newBuilder().weakKeys().build());

  /** An unweighted acceptor whose states are the classes, and whose arcs all lead to lower ones. */
  private static final class Classes {
    /** By state of the large machine. */
    final int[] classOf;

    /** The labels in use, by position. Epsilon is first. */
    final Int2IntLinkedOpenHashMap labels =
        new Int2IntLinkedOpenHashMap(new int[] {Fst.EPSILON}, new int[] {0});

    /**
     * Class c's row is [first[c], first[c + 1]): 1 if it is final, and then each arc's label
     * position and target.
     */
    final IntArrayList rows = new IntArrayList();

    final IntArrayList first = IntArrayList.of(0);

    Classes(FlatFst<Double> fst, Side side, int[] order) {
      classOf = new int[fst.stateCount()];
      Map<IntList, Integer> numbers = new HashMap<>();
      for (int place = order.length - 1; place >= 0; place--) {
        Interrupts.check();
        int state = order[place];
        IntArrayList row = IntArrayList.of(fst.finals.isZero(state) ? 0 : 1);
        for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
          row.add(labels.computeIfAbsent(side.labels(fst.arcs)[arc], label -> labels.size()));
          row.add(classOf[fst.arcs.target[arc]]);
        }
        classOf[state] =
            numbers.computeIfAbsent(
                row,
                key -> {
                  rows.addAll(row);
                  first.add(rows.size());
                  return count() - 1;
                });
      }
    }

    int count() {
      return first.size() - 1;
    }

    static Optional<Classes> of(FlatFst<Double> fst, Side side) {
      Components components = Components.all(fst);
      return !components.isAcyclic()
          ? Optional.empty()
          : Optional.of(new Classes(fst.sortedBy(side), side, components.order));
    }
  }

  /** The arcs of the small machine that have one label on its facing tape, by falling source. */
  @SuppressWarnings("ArrayRecordComponent") // Moves are never compared.
  private record Moves(int[] source, int[] target, double[] cost) {}

  private final Classes classes;
  private final int width;

  /** By class, and then by state of the small machine. */
  private final double[] table;

  /** Returns about how many steps the table for two machines takes. */
  static double work(FlatFst<Double> large, FlatFst<Double> small, Side side) {
    return (double) large.arcCount()
        * small.arcCount()
        / Math.max(1, new IntOpenHashSet(side.other().labels(small.arcs)).size());
  }

  /**
   * Returns the table, unless the large machine has a cycle or the table would be too large.
   *
   * @param side the large machine's tape that faces the small one, which has no negative cycle
   */
  static Optional<SuffixDistances> of(FlatFst<Double> large, FlatFst<Double> small, Side side) {
    Cache<FlatFst<Double>, Optional<Classes>> cache = requireNonNull(KNOWN.get(side));
    return cache
        .asMap()
        .computeIfAbsent(large, fst -> Classes.of(fst, side))
        .filter(classes -> (long) classes.count() * small.stateCount() <= MAX_CELLS)
        .map(
            classes ->
                new SuffixDistances(
                    classes,
                    Costs.of(small, TROPICAL),
                    side.other(),
                    new LabelMatch(side.symbols(large), side.other().symbols(small))));
  }

  private SuffixDistances(Classes classes, FlatFst<Double> small, Side facing, LabelMatch match) {
    this.classes = classes;
    width = small.stateCount();
    table = new double[classes.count() * width];
    Moves[] moves = movesByLabel(small, facing, match);
    boolean ordered =
        IntStream.range(0, moves[0].cost.length)
            .allMatch(k -> moves[0].source[k] < moves[0].target[k]);
    int[] rows = classes.rows.elements();
    for (int each = 0, row = 0; each < classes.count(); each++, row += width) {
      Interrupts.check();
      int at = classes.first.getInt(each);
      boolean isFinal = rows[at++] == 1;
      for (int state = 0; state < width; state++) {
        table[row + state] = isFinal ? small.finals.doubles()[state] : Double.POSITIVE_INFINITY;
      }
      for (; at < classes.first.getInt(each + 1); at += 2) {
        int later = rows[at + 1] * width;
        if (rows[at] > 0) {
          relax(moves[rows[at]], row, later);
        } else {
          for (int state = 0; state < width; state++) {
            table[row + state] = Math.min(table[row + state], table[later + state]);
          }
        }
      }
      // Epsilon arcs that all lead to higher states settle in one sweep.
      boolean changed = true;
      for (int sweep = 0; changed && sweep < (ordered ? 1 : width); sweep++) {
        changed = relax(moves[0], row, row);
      }
    }
  }

  private Moves[] movesByLabel(FlatFst<Double> small, Side facing, LabelMatch match) {
    int[] source = new int[small.arcCount()];
    Map<Integer, IntArrayList> byLabel = new HashMap<>();
    for (int state = width - 1; state >= 0; state--) {
      for (int arc = small.first[state]; arc < small.first[state + 1]; arc++) {
        source[arc] = state;
        byLabel
            .computeIfAbsent(facing.labels(small.arcs)[arc], label -> new IntArrayList())
            .add(arc);
      }
    }
    return classes
        .labels
        .keySet()
        .intStream()
        .mapToObj(
            label ->
                byLabel.getOrDefault(
                    label == Fst.EPSILON ? label : match.toRight(label), IntArrayList.of()))
        .map(
            arcs ->
                new Moves(
                    arcs.intStream().map(arc -> source[arc]).toArray(),
                    arcs.intStream().map(arc -> small.arcs.target[arc]).toArray(),
                    arcs.intStream()
                        .mapToDouble(arc -> small.arcs.weights.doubles()[arc])
                        .toArray()))
        .toArray(Moves[]::new);
  }

  private boolean relax(Moves moves, int row, int later) {
    boolean changed = false;
    for (int k = 0; k < moves.cost.length; k++) {
      double cost = moves.cost[k] + table[later + moves.target[k]];
      double old = table[row + moves.source[k]];
      changed |= cost < old;
      table[row + moves.source[k]] = Math.min(cost, old);
    }
    return changed;
  }

  /**
   * Returns the small machine's least cost from a state, for any string that the large one may go
   * on with.
   */
  double get(int largeState, int smallState) {
    return table[classes.classOf[largeState] * width + smallState];
  }
}
