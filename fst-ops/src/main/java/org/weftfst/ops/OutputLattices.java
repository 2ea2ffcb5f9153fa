package org.weftfst.ops;

import static org.weftfst.ops.SortedLabels.firstAtLeast;
import static org.weftfst.ops.SortedLabels.skipBelow;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Side;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.IncomingArcs;
import org.weftfst.internal.graph.Trim;
import org.weftfst.semiring.Semirings;

/**
 * Composes strings with one machine, a position at a time, and keeps the outputs. Unlike general
 * composition it looks one symbol ahead, so it follows no epsilon arc that leads nowhere: most of a
 * compiled grammar's do.
 *
 * <p>Needs the tropical semiring. Cost: for each position, a binary search in each state reached,
 * plus the arcs made.
 */
final class OutputLattices {
  /** In place of a label: the string has ended. */
  private static final int END = -1;

  /** The size at which a growing lattice is first trimmed. It is again whenever it has doubled. */
  private static final int FIRST_TRIM = 1 << 16;

  private static final Signature<Double> UNNAMED = new Signature<>(Semirings.TROPICAL, null, null);

  private final FlatFst<Double> fst;
  private final int[] inputs;
  private final double[] costs;

  /** By state, the {@link #bit} of each label that it can read next, after any epsilons. */
  private final long[] lookahead;

  OutputLattices(FlatFst<Double> given) {
    if (given.specialArcs().any()) {
      IntStream.range(0, given.stateCount()).forEach(new FailureChains<>(given, Side.INPUT)::check);
    }
    fst = withOneWildcard(given).sortedBy(Side.INPUT);
    inputs = fst.arcs.input;
    costs = fst.arcs.weights.doubles();
    lookahead = lookahead();
  }

  /** Makes both wildcards read one label, and marks the arcs that copy as sigma arcs are. */
  private static FlatFst<Double> withOneWildcard(FlatFst<Double> fst) {
    if (!Wildcards.areOn(fst, Side.INPUT)) {
      return fst;
    }
    Wildcards read = Wildcards.of(fst.signature.inputs());
    int copy = Wildcards.of(fst.signature.outputs()).identity();
    int other = InputText.otherLabel(fst.signature.inputs());
    int[] input = fst.arcs.input.clone();
    int[] output = fst.arcs.output.clone();
    for (int arc = 0; arc < input.length; arc++) {
      if (input[arc] == read.identity() && output[arc] == copy) {
        output[arc] = Fst.SIGMA;
      }
      if (read.contains(input[arc])) {
        input[arc] = other;
      }
    }
    Arcs<Double> arcs = new Arcs<>(input, output, fst.arcs.target, fst.arcs.weights);
    return new FlatFst<>(fst.signature, fst.start(), fst.first, arcs, fst.finals);
  }

  /** Returns the position of the input that a lattice's negative label copies. */
  static int copiedPosition(int label) {
    return ~label;
  }

  /** Labels share 63 bits, and the end has its own. */
  private static long bit(int label) {
    return label == END ? Long.MIN_VALUE : 1L << (label % (Long.SIZE - 1));
  }

  private long[] lookahead() {
    long[] bits = new long[fst.stateCount()];
    IntArrayList changed = new IntArrayList(bits.length);
    for (int state = 0; state < bits.length; state++) {
      bits[state] = fst.finals.isZero(state) ? 0 : bit(END);
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        if (inputs[arc] != Fst.EPSILON) {
          bits[state] |= inputs[arc] < 0 ? -1L : bit(inputs[arc]);
        }
      }
      changed.add(state);
    }

    IncomingArcs incoming = IncomingArcs.of(fst);
    while (!changed.isEmpty()) {
      int state = changed.popInt();
      for (int i = incoming.first[state]; i < incoming.first[state + 1]; i++) {
        int source = incoming.source[i];
        if (inputs[incoming.arc[i]] == Fst.EPSILON && (bits[state] & ~bits[source]) != 0) {
          bits[source] |= bits[state];
          changed.add(source);
        }
      }
    }
    return bits;
  }

  /**
   * Returns the trim acceptor of a string's outputs. An arc that copies a symbol of the string has
   * a negative label: see {@link #copiedPosition}.
   */
  FlatFst<Double> of(int[] string, long limit) {
    return fst.start() == Fst.NO_STATE ? FlatFst.empty(UNNAMED) : new Pass(string).run(limit);
  }

  private static void requireWithin(long limit, long size) {
    if (size > limit) {
      throw new LimitExceededException(
          "the string needs more than " + limit + " states and arcs; split it, or raise the limit");
    }
  }

  /** The states of the machine that are reached at one position, numbered as they are met. */
  private static final class Layer {
    final IntArrayList states = new IntArrayList();
    final Int2IntOpenHashMap indexes = new Int2IntOpenHashMap();

    /** The lattice's state for index 0. */
    int base;

    /** The {@link #bit} of the label at this position. */
    long wanted;

    void reset(int base, int label) {
      this.base = base;
      wanted = bit(label);
      // Clearing takes time by the capacity, which one wide layer would leave high.
      indexes.clear();
      indexes.trim(Math.max(64, 4 * states.size()));
      indexes.defaultReturnValue(-1);
      states.clear();
    }

    /** Returns the lattice's state for a state of the machine, which is added if it is new. */
    int add(int state) {
      int index = indexes.putIfAbsent(state, states.size());
      if (index < 0) {
        index = states.size();
        states.add(state);
      }
      return base + index;
    }
  }

  /** The work on one string. */
  private final class Pass {
    private final int[] string;
    private FstWriter<Double> out = new FstWriter<>(Semirings.TROPICAL, 256, 256);
    private Layer here = new Layer();
    private Layer next = new Layer();
    private int position;

    Pass(int[] string) {
      this.string = string;
    }

    private int labelAt(int at) {
      return at < string.length ? string[at] : END;
    }

    FlatFst<Double> run(long limit) {
      long trimAt = Math.min(limit, FIRST_TRIM);
      here.reset(0, labelAt(0));
      here.add(fst.start());
      for (; !here.states.isEmpty(); position++) {
        closeUnderEpsilons();
        next.reset(here.base + here.states.size(), labelAt(position + 1));
        for (int i = 0; i < here.states.size(); i++) {
          write(here.states.getInt(i));
        }
        if (size() > trimAt && !next.states.isEmpty()) {
          dropDeadEnds();
          trimAt = Math.max(trimAt, 2 * size());
          requireWithin(limit, size());
        }
        Layer done = here;
        here = next;
        next = done;
      }
      FlatFst<Double> lattice = Trim.of(out.finish(UNNAMED, 0));
      requireWithin(limit, (long) lattice.stateCount() + lattice.arcCount());
      return lattice;
    }

    private long size() {
      return (long) out.stateCount() + out.arcCount();
    }

    /** Forgets the states that do not lead to the next layer: in running text, nearly all. */
    private void dropDeadEnds() {
      next.states.forEach(state -> out.endState(0.0));
      FlatFst<Double> kept = Trim.of(out.finish(UNNAMED, 0));
      // Trimming keeps the order, so the next layer is still last.
      next.base = kept.stateCount() - next.states.size();
      out = new FstWriter<>(Semirings.TROPICAL, kept.stateCount(), kept.arcCount());
      for (int state = 0; state < next.base; state++) {
        out.arcs.addAll(kept.arcs, kept.first[state], kept.first[state + 1]);
        out.endState();
      }
    }

    /** Completes this layer first, so that the next one's states can be numbered after it. */
    private void closeUnderEpsilons() {
      for (int i = 0; i < here.states.size(); i++) {
        int state = here.states.getInt(i);
        int end = fst.first[state + 1];
        int arc = skipBelow(inputs, fst.first[state], end, Fst.EPSILON);
        for (; arc < end && inputs[arc] == Fst.EPSILON; arc++) {
          if (leadsOn(arc, here)) {
            here.add(fst.arcs.target[arc]);
          }
        }
      }
    }

    private boolean leadsOn(int arc, Layer layer) {
      return (lookahead[fst.arcs.target[arc]] & layer.wanted) != 0
          && costs[arc] != Double.POSITIVE_INFINITY;
    }

    private void write(int state) {
      int end = fst.first[state + 1];
      int arc = skipBelow(inputs, fst.first[state], end, Fst.EPSILON);
      for (; arc < end && inputs[arc] == Fst.EPSILON; arc++) {
        follow(arc, 0, here);
      }

      boolean ended = position == string.length;
      double backoff = 0;
      int at = state;
      while (ended ? fst.finals.isZero(at) : !read(at, backoff)) {
        int failure = skipBelow(inputs, fst.first[at], fst.first[at + 1], Fst.PHI);
        if (failure == fst.first[at + 1] || inputs[failure] != Fst.PHI) {
          break;
        }
        backoff += costs[failure];
        at = fst.arcs.target[failure];
      }
      if (ended) {
        out.endState(backoff + fst.finals.doubles()[at]);
      } else {
        out.endState();
      }
    }

    /** Follows the arcs of a state that match the next symbol, and returns whether any does. */
    private boolean read(int state, double backoff) {
      int label = string[position];
      int from = fst.first[state];
      int end = fst.first[state + 1];
      boolean listed = false;
      int arc = firstAtLeast(inputs, from, end, label);
      for (; arc < end && inputs[arc] == label; arc++) {
        follow(arc, backoff, next);
        listed = true;
      }

      int wildcards = skipBelow(inputs, from, end, listed ? Fst.RHO : Fst.PHI);
      for (arc = from; arc < wildcards; arc++) {
        follow(arc, backoff, next);
      }
      return listed || wildcards > from;
    }

    private void follow(int arc, double backoff, Layer layer) {
      if (leadsOn(arc, layer)) {
        int written = fst.arcs.output[arc];
        int label = written < 0 ? ~position : written;
        Arcs<Double> arcs = out.arcs;
        int slot = arcs.add(label, label, layer.add(fst.arcs.target[arc]));
        arcs.weights.doubles()[slot] = backoff + costs[arc];
      }
    }
  }
}
