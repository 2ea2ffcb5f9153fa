package org.weftfst.compare;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;

/**
 * Searches for a renumbering of one machine's states that gives the other. States are paired depth
 * first, each with a state of its {@linkplain ColoredMachine color} that an arc of its parent's
 * partner leads to, and the search backtracks when the arcs between paired states differ.
 *
 * <p>Works in any semiring. Cost: O(E log E) if colors tell a state's targets apart, as they do in
 * a deterministic machine. Otherwise this is graph isomorphism, and can be exponential.
 */
final class Isomorphism<W> {
  private static final int NONE = -1;

  private final ColoredMachine<W> a;
  private final ColoredMachine<W> b;
  private final double tolerance;

  /** The first machine's states in the order of pairing; and by state, its place and its parent. */
  private final IntArrayList order = new IntArrayList();

  private final int[] place;
  private final int[] parent;

  /** By place, a source and its first arc to a target, for the pairs whose later state is there. */
  private final List<IntArrayList> due;

  private final int[] partner;
  private final boolean[] taken;

  private Isomorphism(ColoredMachine<W> a, ColoredMachine<W> b, double tolerance) {
    this.a = a;
    this.b = b;
    this.tolerance = tolerance;
    int states = a.fst.stateCount();
    place = new int[states];
    parent = new int[states];
    partner = new int[states];
    taken = new boolean[states];
    Arrays.fill(place, NONE);
    IntStream.concat(IntStream.of(a.fst.start()), IntStream.range(0, states))
        .filter(root -> root != Fst.NO_STATE)
        .forEachOrdered(this::visit);

    due = Stream.generate(IntArrayList::new).limit(states).toList();
    for (int state = 0; state < states; state++) {
      for (int at = a.fst.first[state]; at < a.fst.first[state + 1]; at++) {
        if (at == a.fst.first[state] || a.target(at - 1) != a.target(at)) {
          IntArrayList checks = due.get(Math.max(place[state], place[a.target(at)]));
          checks.add(state);
          checks.add(at);
        }
      }
    }
  }

  /** Takes machines with the same symbol tables. */
  static <W> boolean holds(FlatFst<W> first, FlatFst<W> second, double tolerance, long stepLimit) {
    if (first.stateCount() != second.stateCount() || first.arcCount() != second.arcCount()) {
      return false;
    }
    List<ColoredMachine<W>> both = ColoredMachine.of(first, second, tolerance);
    return both.get(0).hasColorsOf(both.get(1))
        && new Isomorphism<>(both.get(0), both.get(1), tolerance).search(stepLimit);
  }

  private void visit(int root) {
    IntArrayList stack = IntArrayList.of(NONE, root);
    while (!stack.isEmpty()) {
      int state = stack.popInt();
      int from = stack.popInt();
      if (place[state] == NONE) {
        place[state] = order.size();
        parent[state] = from;
        order.add(state);
        for (int at = a.fst.first[state]; at < a.fst.first[state + 1]; at++) {
          stack.add(state);
          stack.add(a.target(at));
        }
      }
    }
  }

  private boolean search(long stepLimit) {
    // By place: the candidate to try first, and how many have been tried.
    int[] offset = new int[order.size()];
    int[] tried = new int[order.size()];
    // By range of candidates, where the last choice ended: those before are likely to be taken.
    int[] resume = new int[b.candidates.length];
    long steps = 0;
    int depth = 0;
    while (depth >= 0 && depth < order.size()) {
      Interrupts.check();
      int state = order.getInt(depth);
      int source = parent[state] == NONE ? Fst.NO_STATE : partner[parent[state]];
      int from = b.firstCandidate(source, a.colors[state]);
      int count = b.firstCandidate(source, a.colors[state] + 1) - from;
      if (tried[depth] > 0) {
        taken[partner[state]] = false;
      } else if (count > 0) {
        offset[depth] = resume[from];
      }

      boolean paired = false;
      while (!paired && tried[depth] < count) {
        int index = (offset[depth] + tried[depth]++) % count;
        partner[state] = b.candidates[from + index];
        resume[from] = index + 1;
        paired = !taken[partner[state]] && fits(state);
        steps += 1 + due.get(depth).size();
      }
      if (paired) {
        taken[partner[state]] = true;
        depth++;
      } else {
        tried[depth--] = 0;
      }
      if (steps > stepLimit) {
        throw new LimitExceededException(
            "the machines have so many states alike that "
                + stepLimit
                + " steps did not decide whether they are isomorphic; give a higher limit");
      }
    }
    return depth >= 0;
  }

  /** The machines have equally many arcs, so it is enough that each of the first's has its like. */
  private boolean fits(int state) {
    if ((state == a.fst.start()) != (partner[state] == b.fst.start())
        || !close(a.fst.finalWeight(state), b.fst.finalWeight(partner[state]))) {
      return false;
    }
    IntArrayList checks = due.get(place[state]);
    for (int i = 0; i < checks.size(); i += 2) {
      int source = checks.getInt(i);
      int at = checks.getInt(i + 1);
      int target = a.target(at);
      int other = b.firstArc(partner[source], partner[target]);
      for (; at < a.fst.first[source + 1] && a.target(at) == target; at++, other++) {
        if (other == b.fst.first[partner[source] + 1]
            || b.target(other) != partner[target]
            || !alike(a.arcs[at], b.arcs[other])) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean alike(int one, int other) {
    return a.fst.arcs.input[one] == b.fst.arcs.input[other]
        && a.fst.arcs.output[one] == b.fst.arcs.output[other]
        && close(a.fst.arcs.weights.get(one), b.fst.arcs.weights.get(other));
  }

  private boolean close(W one, W other) {
    return a.fst.semiring().approxEqual(one, other, tolerance);
  }
}
