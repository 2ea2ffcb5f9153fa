package org.weftfst.optimize;

import static org.weftfst.semiring.Semiring.Property.DIVISIBLE;
import static org.weftfst.semiring.Semiring.Property.IDEMPOTENT;
import static org.weftfst.semiring.Semiring.Property.PATH;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.SharedSymbols;

/**
 * The weighted subset construction of Mohri (1997). An arc takes the sum of its members' weights
 * and the common prefix of their outputs, and each member keeps the rest as its residual: the
 * Gallic semiring, with strings as numbers.
 *
 * <p>Needs: DIVISIBLE, or IDEMPOTENT and no weights; PATH to keep the best output. Cost: linear in
 * the members of the result, which can be exponentially or infinitely many.
 */
final class Determinizer<W> {
  /** How many members are prefetched at a time: few enough to stay in the nearest caches. */
  private static final int PREFETCHED = 128;

  private final FlatFst<W> fst;
  private final boolean acceptor;
  private final boolean literalEpsilons;
  private final Subsets<W> subsets;
  private final Frontier<W> frontier;
  private final DeterminizationErrors errors;
  private final FstWriter<W> out;
  private final IntArrayList finalStrings = new IntArrayList();

  /**
   * The arcs that leave the current subset: each one's label in the high half, and its number in
   * the low.
   */
  private final LongArrayList leaving = new LongArrayList();

  /** By that number, the member and the arc's slot. */
  private final IntArrayList members = new IntArrayList();

  private final IntArrayList slots = new IntArrayList();

  /** Slot 0 holds a sum, and slot 1 a temporary. */
  private final Weights<W> scratch;

  /** The first member not yet prefetched. */
  private int prefetched;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads.
  private int prefetchSum;

  private Determinizer(FlatFst<W> fst, Determinization settings) {
    this.fst = fst;
    acceptor = SharedSymbols.isAcceptor(fst);
    literalEpsilons = settings.literalEpsilons;
    // Each state that is reached is a member at least once.
    subsets = new Subsets<>(fst.semiring(), settings.tolerance, fst.stateCount());
    errors = new DeterminizationErrors(fst, subsets);
    frontier = new Frontier<>(fst, subsets.strings, settings, errors);
    out = new FstWriter<>(fst.semiring());
    scratch = Weights.zeros(fst.semiring(), 2);
  }

  static <W> FlatFst<W> determinize(FlatFst<W> fst, Determinization settings) {
    fst.signature.requireRightDistribution("determinizing");
    if (settings.bestOutput) {
      fst.signature.require("keeping the best output", PATH);
    }
    if (!fst.semiring().has(IDEMPOTENT) || !fst.isUnweighted()) {
      fst.signature.require("determinizing", DIVISIBLE);
    }
    long limit = settings.sizeLimit.orElse(Fst.DEFAULT_SIZE_LIMIT);
    FlatFst<W> useful = Subgraphs.useful(fst);
    if (fst.start() == Fst.NO_STATE
        || (useful.arcCount() == 0 && useful.finals.isZero(fst.start()))) {
      return FlatFst.empty(fst.signature);
    }
    FlatFst<W> prepared = settings.literalEpsilons ? useful : EpsilonRemoval.of(useful, limit);
    return new Determinizer<>(prepared, settings).run(limit, settings.sizeLimit.isEmpty());
  }

  private FlatFst<W> run(long limit, boolean watchForCycles) {
    frontier.begin(Fst.NO_STATE, Fst.EPSILON);
    scratch.setOne(0);
    frontier.reach(fst.start(), LabelStrings.EMPTY, scratch, 0, scratch, 0);
    frontier.followEpsilonsAndSort();
    intern(Fst.NO_STATE, Fst.EPSILON, LabelStrings.EMPTY);
    long scanned = 0;
    for (int subset = 0; subset < subsets.count(); subset++) {
      if (subsets.begin(subset) >= prefetched) {
        prefetch(subsets.begin(subset));
      }
      expand(subset);
      scanned += leaving.size();
      setFinal(subset);
      long size = (long) subsets.begin(subsets.count()) + out.arcCount();
      if (size > limit) {
        throw new LimitExceededException(
            "determinizing takes more than "
                + limit
                + " states and arcs; leave the machine as it is, optimize it instead, or give a"
                + " higher size limit");
      }
      if (watchForCycles) {
        errors.checkProgress(scanned + size + subsets.strings.count());
      }
    }
    if (acceptor) {
      return out.finish(
          Arrays.equals(fst.arcs.input, fst.arcs.output)
              ? fst.signature.unnamed()
              : fst.signature.unnamed().withSymbols(fst.signature.inputs(), fst.signature.inputs()),
          0);
    }
    StringTransducer<W> result =
        new StringTransducer<>(
            out.finish(fst.signature, 0),
            subsets.strings,
            LabelStrings.EMPTY,
            finalStrings.elements());
    return frontier.followsEpsilons()
        ? result.splitWithEpsilons(limit)
        : result.splitWithDelay(limit);
  }

  /**
   * Reads what expanding the next members will need. They lie all over the machine, and in this
   * loop their cache misses overlap, whereas expanding would wait for each in turn.
   */
  private void prefetch(int from) {
    prefetched = Math.min(from + PREFETCHED, subsets.begin(subsets.count()));
    int sum = 0;
    for (int member = from; member < prefetched; member++) {
      int state = subsets.state(member);
      int arc = fst.first[state];
      sum += fst.finals.isZero(state) ? 1 : 0;
      if (arc < fst.arcs.size) {
        int target = fst.arcs.target[arc];
        sum += fst.arcs.input[arc] + frontier.string[target];
        sum += fst.arcs.weights.same(arc, frontier.weights, target) ? 1 : 0;
      }
    }
    prefetchSum = sum;
  }

  private void expand(int subset) {
    Arcs<W> arcs = fst.arcs;
    leaving.clear();
    members.clear();
    slots.clear();
    for (int member = subsets.begin(subset), end = subsets.begin(subset + 1);
        member < end;
        member++) {
      int state = subsets.state(member);
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        if (literalEpsilons || arcs.input[arc] != Fst.EPSILON) {
          leaving.add((long) arcs.input[arc] << 32 | slots.size());
          members.add(member);
          slots.add(arc);
        }
      }
    }
    long[] keys = leaving.elements();
    if (leaving.size() > 1) {
      Arrays.sort(keys, 0, leaving.size());
    }
    for (int i = 0; i < leaving.size(); ) {
      int label = (int) (keys[i] >> 32);
      frontier.begin(subset, label);
      for (; i < leaving.size() && (int) (keys[i] >> 32) == label; i++) {
        int member = members.getInt((int) keys[i]);
        int arc = slots.getInt((int) keys[i]);
        int string =
            acceptor
                ? LabelStrings.EMPTY
                : subsets.strings.append(subsets.string(member), arcs.output[arc]);
        frontier.reach(arcs.target[arc], string, subsets.weights, member, arcs.weights, arc);
      }
      frontier.followEpsilonsAndSort();
      addArc(subset, label);
    }
  }

  private void addArc(int subset, int label) {
    scratch.setZero(0);
    for (int i = 0; i < frontier.states.size(); i++) {
      scratch.add(0, frontier.weights, frontier.states.getInt(i));
    }
    // In a semiring with divisors of zero, every product may have vanished.
    if (!scratch.isZero(0)) {
      int prefix = frontier.takeCommonPrefix();
      out.arcs.add(label, acceptor ? label : prefix, intern(subset, label, prefix), scratch, 0);
    }
  }

  /** Returns the subset of the frontier, its weights divided by the sum in {@link #scratch}. */
  private int intern(int parent, int label, int written) {
    for (int i = 0; i < frontier.states.size(); i++) {
      int state = frontier.states.getInt(i);
      if (scratch.isOne(0)) {
        scratch.set(1, frontier.weights, state);
      } else {
        scratch.setQuotient(1, frontier.weights, state, scratch, 0);
      }
      subsets.add(state, frontier.string[state], scratch, 1);
    }
    return subsets.intern(parent, label, written);
  }

  private void setFinal(int subset) {
    frontier.begin(subset, Fst.EPSILON);
    for (int member = subsets.begin(subset), end = subsets.begin(subset + 1);
        member < end;
        member++) {
      if (!fst.finals.isZero(subsets.state(member))) {
        frontier.reach(
            frontier.end,
            subsets.string(member),
            subsets.weights,
            member,
            fst.finals,
            subsets.state(member));
      }
    }
    if (frontier.states.isEmpty()) {
      out.endState();
    } else {
      out.endState(frontier.weights, frontier.end);
    }
    finalStrings.add(
        frontier.states.isEmpty() ? LabelStrings.EMPTY : frontier.string[frontier.end]);
  }
}
