package org.weftfst.internal.search;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.math.IntMath;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.Labels;
import org.weftfst.internal.Side;
import org.weftfst.internal.graph.Trim;
import org.weftfst.optimize.Optimizations;

/**
 * The most probable strings of a log acceptor, each summed over its paths. That is NP-hard in
 * general, so this is a beam search over prefixes, one symbol longer each round. A prefix is ranked
 * by an upper bound on its best completion, and the answer is exact unless the beam overflows.
 *
 * <p>Needs: a trim acceptor with a finite total. Cycles of epsilons are removed first.
 */
public final class StringSearch {
  private static final int LEAST_BEAM = 48;
  private static final int MAX_SWEEPS = 100;

  /** A string may have this many symbols more than the acceptor has states. */
  private static final int EXTRA_LENGTH = 20_000;

  /** How far a bound may be above the cost that it bounds. */
  private static final double ROUNDING = 1e-6;

  /**
   * A state with less than this share of a prefix's bound is dropped, which keeps long strings
   * linear.
   */
  private static final double NEGLIGIBLE = 1e-14;

  /** A string as a linked list, with its cost or the bound on that of its completions. */
  private record Prefix(@Nullable Prefix parent, int label, double cost) {}

  /** A prefix, and the states that it leads to with each one's share of its bound. */
  private record Hypothesis(Prefix prefix, IntArrayList states, DoubleArrayList shares) {}

  private record Extension(Hypothesis from, Prefix prefix) {}

  private final FlatFst<Double> fst;

  /** By state, a rank that rises along every epsilon arc. */
  private final int[] rank;

  /** By state, a lower bound on the cost of any one string from there on. */
  private final double[] onward;

  /** By arc, its probability times the ratio of the bounds after and before it. */
  private final double[] pushed;

  private final double[] byLabel;
  private final double[] byState;

  public StringSearch(Fst<Double> acceptor) {
    FlatFst<Double> sorted = FlatFst.of(acceptor).sortedBy(Side.INPUT);
    Optional<int[]> ranks = epsilonRanks(sorted);
    fst =
        ranks.isPresent()
            ? sorted
            : Trim.of(FlatFst.of(Optimizations.removeEpsilons(sorted))).sortedBy(Side.INPUT);
    rank = ranks.orElseGet(() -> new int[fst.stateCount()]);
    onward = new double[fst.stateCount()];
    Arrays.fill(onward, Double.POSITIVE_INFINITY);
    for (int sweep = 0;
        tighten() && (sweep < MAX_SWEEPS || Arrays.stream(onward).anyMatch(Double::isInfinite)); ) {
      sweep++;
    }
    pushed = new double[fst.arcCount()];
    for (int state = 0; state < onward.length; state++) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        pushed[arc] = Math.exp(onward[state] - through(arc));
      }
    }
    byLabel = new double[Arrays.stream(fst.arcs.input).max().orElse(0) + 1];
    byState = new double[onward.length];
  }

  private double through(int arc) {
    return fst.arcs.weights.doubles()[arc] + onward[fst.arcs.target[arc]];
  }

  /** Returns a topological order of the epsilon arcs, unless they form a cycle. */
  private static Optional<int[]> epsilonRanks(FlatFst<Double> fst) {
    int[] waiting = new int[fst.stateCount()];
    for (int arc = 0; arc < fst.arcCount(); arc++) {
      waiting[fst.arcs.target[arc]] += fst.arcs.input[arc] == Fst.EPSILON ? 1 : 0;
    }
    IntArrayList order =
        new IntArrayList(
            IntStream.range(0, waiting.length).filter(state -> waiting[state] == 0).toArray());
    int[] ranks = new int[waiting.length];
    for (int next = 0; next < order.size(); next++) {
      int state = order.getInt(next);
      ranks[state] = next;
      for (int arc = fst.first[state];
          arc < fst.first[state + 1] && fst.arcs.input[arc] == Fst.EPSILON;
          arc++) {
        if (--waiting[fst.arcs.target[arc]] == 0) {
          order.add(fst.arcs.target[arc]);
        }
      }
    }
    return order.size() == waiting.length ? Optional.of(ranks) : Optional.empty();
  }

  /**
   * One sweep of: onward = epsilon arcs + the best of stopping and of each label's arcs. Returns
   * whether it changed.
   */
  private boolean tighten() {
    Interrupts.check();

    boolean changed = false;
    for (int state = onward.length - 1; state >= 0; state--) {
      double silent = Double.POSITIVE_INFINITY;
      double best = fst.finals.doubles()[state];
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; ) {
        int label = fst.arcs.input[arc];
        double sum = through(arc++);
        for (; arc < fst.first[state + 1] && fst.arcs.input[arc] == label; arc++) {
          sum = LOG.plus(sum, through(arc));
        }
        if (label == Fst.EPSILON) {
          silent = sum;
        } else {
          best = Math.min(best, sum);
        }
      }
      double cost = LOG.plus(silent, best);
      changed |= cost < onward[state] - 1e-9;
      onward[state] = cost;
    }
    return changed;
  }

  /**
   * Returns the symbols of the best strings, and of some more that cost at most a margin more than
   * those.
   */
  public List<List<String>> best(int wanted, int more, double margin) {
    if (fst.start() == Fst.NO_STATE) {
      return List.of();
    }
    // A narrow search is nearly always right, and its answers let the wide one skip most prefixes.
    // Either could go round a cycle that costs next to nothing for ever, so lengths are limited.
    List<Prefix> first = search(wanted, wanted, Double.POSITIVE_INFINITY, fst.stateCount());
    int k = IntMath.saturatedAdd(wanted, more);
    List<Prefix> ranked =
        search(
            k,
            LEAST_BEAM + 2L * k,
            costOf(wanted, first) + margin + ROUNDING,
            (long) fst.stateCount() + EXTRA_LENGTH);
    if (costOf(wanted, ranked) > costOf(wanted, first) + ROUNDING) {
      ranked = first;
    }
    double dearest = costOf(wanted, ranked) + margin;
    return ranked.stream().filter(string -> string.cost <= dearest).map(this::symbols).toList();
  }

  private static double costOf(int place, List<Prefix> ranked) {
    return ranked.size() < place ? Double.POSITIVE_INFINITY : ranked.get(place - 1).cost;
  }

  /** Returns up to k strings, best first, following no prefix whose bound is above a ceiling. */
  private List<Prefix> search(int k, long width, double ceiling, long longest) {
    Comparator<Prefix> worstFirst = Comparator.comparingDouble(Prefix::cost).reversed();
    PriorityQueue<Prefix> complete = new PriorityQueue<>(worstFirst);
    byState[fst.start()] = 1;
    List<Hypothesis> beam =
        List.of(
            close(
                new Prefix(null, Fst.EPSILON, onward[fst.start()]), IntArrayList.of(fst.start())));
    for (long length = 0; length <= longest && !beam.isEmpty(); length++) {
      for (Hypothesis hypothesis : beam) {
        Prefix stopped = new Prefix(hypothesis.prefix, Fst.EPSILON, stopCost(hypothesis));
        if (Double.isFinite(stopped.cost) && complete.add(stopped) && complete.size() > k) {
          complete.remove();
        }
      }
      double limit = complete.size() == k ? Math.min(ceiling, complete.element().cost) : ceiling;
      PriorityQueue<Extension> next =
          new PriorityQueue<>(Comparator.comparing(Extension::prefix, worstFirst));
      for (Hypothesis hypothesis : beam) {
        sumByLabel(hypothesis);
        for (int label = 1; label < byLabel.length; label++) {
          if (byLabel[label] == 0) {
            continue;
          }
          double cost = hypothesis.prefix.cost - Math.log(byLabel[label]);
          if (cost < (next.size() == width ? next.element().prefix.cost : limit)) {
            next.add(new Extension(hypothesis, new Prefix(hypothesis.prefix, label, cost)));
            if (next.size() > width) {
              next.remove();
            }
          }
        }
      }
      beam = next.stream().map(this::follow).toList();
    }
    return complete.stream().sorted(worstFirst.reversed()).toList();
  }

  private double stopCost(Hypothesis hypothesis) {
    double share = 0;
    for (int i = 0; i < hypothesis.states.size(); i++) {
      int state = hypothesis.states.getInt(i);
      share +=
          hypothesis.shares.getDouble(i) * Math.exp(onward[state] - fst.finals.doubles()[state]);
    }
    return hypothesis.prefix.cost - Math.log(share);
  }

  private void sumByLabel(Hypothesis hypothesis) {
    Interrupts.check();

    Arrays.fill(byLabel, 0);
    for (int i = 0; i < hypothesis.states.size(); i++) {
      int state = hypothesis.states.getInt(i);
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        byLabel[fst.arcs.input[arc]] += hypothesis.shares.getDouble(i) * pushed[arc];
      }
    }
  }

  private Hypothesis follow(Extension extension) {
    Interrupts.check();

    Hypothesis from = extension.from;
    double scale = Math.exp(extension.prefix.cost - from.prefix.cost);
    IntArrayList reached = new IntArrayList();
    for (int i = 0; i < from.states.size(); i++) {
      spread(
          from.states.getInt(i),
          extension.prefix.label,
          from.shares.getDouble(i) * scale,
          reached::add);
    }
    return close(extension.prefix, reached);
  }

  /**
   * Moves a share along a state's arcs of one label into {@link #byState}, and reports states that
   * are new there.
   */
  private void spread(int state, int label, double share, IntConsumer fresh) {
    for (int arc = fst.first[state];
        arc < fst.first[state + 1] && fst.arcs.input[arc] <= label;
        arc++) {
      if (fst.arcs.input[arc] == label && share * pushed[arc] > NEGLIGIBLE) {
        int target = fst.arcs.target[arc];
        if (byState[target] == 0) {
          fresh.accept(target);
        }
        byState[target] += share * pushed[arc];
      }
    }
  }

  /** Follows epsilon arcs from the shares in {@link #byState}, and clears them. */
  private Hypothesis close(Prefix prefix, IntArrayList reached) {
    IntHeapPriorityQueue queue =
        new IntHeapPriorityQueue(reached.toIntArray(), (a, b) -> Integer.compare(rank[a], rank[b]));
    Hypothesis hypothesis = new Hypothesis(prefix, new IntArrayList(), new DoubleArrayList());
    while (!queue.isEmpty()) {
      int state = queue.dequeueInt();
      hypothesis.states.add(state);
      hypothesis.shares.add(byState[state]);
      spread(state, Fst.EPSILON, byState[state], queue::enqueue);
      byState[state] = 0;
    }
    return hypothesis;
  }

  private List<String> symbols(Prefix last) {
    IntArrayList labels = new IntArrayList();
    for (Prefix prefix = last; prefix != null; prefix = prefix.parent) {
      labels.add(prefix.label);
    }
    Collections.reverse(labels);
    return Labels.symbols(labels.intStream(), fst.signature.inputs());
  }
}
