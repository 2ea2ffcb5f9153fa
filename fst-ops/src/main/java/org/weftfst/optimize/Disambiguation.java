package org.weftfst.optimize;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Side;
import org.weftfst.internal.Weights;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.SharedSymbols;
import org.weftfst.internal.graph.Trim;
import org.weftfst.semiring.Semiring;

/**
 * Leaves each input one path, with the weight of all. As in Mohri and Riley (2015), "On the
 * disambiguation of weighted automata", a state of the result is a state of the machine, its head,
 * with the weighted subset of the states that the same input reaches and that share a future with
 * it. Of the arcs by which one input enters a state, only the first is kept. Their sources are all
 * in the subset, so no second pass is needed to find them.
 *
 * <p>Needs a DIVISIBLE semiring. Cost: {@link CommonFutures}, and for each arc of each head the
 * arcs of its subset that read the same. Subsets can be exponentially many, or endless.
 */
final class Disambiguation<W> {
  /** An arc that leaves a member of a subset, whose residual weight is in a slot. */
  private record Move(int input, int target, int arc, int slot) {}

  private static final Comparator<Move> ORDER =
      Comparator.comparingInt(Move::input)
          .thenComparingInt(Move::target)
          .thenComparingInt(Move::arc);

  private final FlatFst<W> fst;
  private final CommonFutures futures;
  private final WeightClasses<W> classes;
  private final FstWriter<W> out;

  /** Each state: its head, then each member and the class of its residual weight. */
  private final Tuples states = new Tuples();

  /** The members' residual weights, state after state, and the slot where each state's begin. */
  private Weights<W> residuals;

  private final IntArrayList firstSlot = IntArrayList.of(0);

  private Disambiguation(FlatFst<W> fst, CommonFutures futures, double tolerance) {
    this.fst = fst;
    this.futures = futures;
    classes = new WeightClasses<>(fst.semiring(), tolerance);
    out = new FstWriter<>(fst.semiring());
    residuals = Weights.zeros(fst.semiring(), 1);
  }

  static <W> FlatFst<W> of(FlatFst<W> given, Determinization settings) {
    checkArgument(!settings.bestOutput, "disambiguation cannot keep the best output; determinize");
    given.signature.require("disambiguation", Semiring.Property.DIVISIBLE);
    given.signature.requireRightDistribution("disambiguation");
    if (Wildcards.unknownIsOn(given, Side.INPUT) || !SharedSymbols.isAcceptor(given)) {
      Wildcards.requireClosed(given, "disambiguation");
    }
    long limit = settings.sizeLimit.orElse(SizeLimits.usual(given));
    FlatFst<W> trim =
        Trim.of(
            settings.literalEpsilons ? given : EpsilonRemoval.of(Subgraphs.useful(given), limit));
    if (trim.start() == Fst.NO_STATE) {
      return trim;
    }

    RealTime<W> realTime =
        settings.literalEpsilons
            ? RealTime.withEpsilonsAsSymbols(trim)
            : RealTime.of(trim, "disambiguation", limit);
    FlatFst<W> fst = realTime.fst().sortedBy(Side.INPUT);
    CommonFutures futures = new CommonFutures(fst, realTime.strings(), limit);
    FlatFst<W> result = new Disambiguation<>(fst, futures, settings.tolerance).run(limit);
    return Trim.of(
        new RealTime<>(result, realTime.strings()).withoutEnd().splitWithEpsilons(limit));
  }

  private FlatFst<W> run(long limit) {
    states.add(fst.start());
    states.intern(fst.start(), 0);
    residuals.setOne(0);
    firstSlot.add(1);
    for (int state = 0; state < states.count(); state++) {
      List<Move> moves = moves(state);
      for (int from = 0, to = 0; from < moves.size(); from = to) {
        while (to < moves.size() && moves.get(to).input == moves.get(from).input) {
          to++;
        }
        addArcs(states.get(state, 0), moves.subList(from, to));
      }
      out.endState(fst.finals, states.get(state, 0));

      if ((long) firstSlot.topInt() + out.arcCount() > limit) {
        throw new LimitExceededException(
            "disambiguation takes more than "
                + limit
                + " states and arcs; it never ends if two paths of one input go round cycles of"
                + " different weights, and otherwise needs a higher size limit");
      }
    }
    return Trim.of(out.finish(fst.signature, 0));
  }

  private List<Move> moves(int state) {
    List<Move> moves = new ArrayList<>();
    int first = firstSlot.getInt(state);
    for (int slot = first; slot < firstSlot.getInt(state + 1); slot++) {
      int member = states.get(state, 1 + 2 * (slot - first));
      for (int arc = fst.first[member]; arc < fst.first[member + 1]; arc++) {
        moves.add(new Move(fst.arcs.input[arc], fst.arcs.target[arc], arc, slot));
      }
    }
    moves.sort(ORDER);
    return moves;
  }

  /** Takes the moves on one symbol, and keeps those of the head that are first to their targets. */
  private void addArcs(int head, List<Move> moves) {
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      boolean first = i == 0 || moves.get(i - 1).target != move.target;
      if (first && fst.first[head] <= move.arc && move.arc < fst.first[head + 1]) {
        addArc(move, moves);
      }
    }
  }

  private void addArc(Move kept, List<Move> moves) {
    Arcs<W> arcs = fst.arcs;
    int begin = firstSlot.topInt();
    IntArrayList members = new IntArrayList();
    Weights<W> total = Weights.zeros(fst.semiring(), 1);
    for (Move move : moves) {
      if (futures.shared(kept.target, move.target)) {
        if (members.isEmpty() || members.topInt() != move.target) {
          residuals = residuals.withSlot(begin + members.size());
          residuals.setZero(begin + members.size());
          members.add(move.target);
        }
        residuals.addProduct(
            begin + members.size() - 1, residuals, move.slot, arcs.weights, move.arc);
        total.addProduct(0, residuals, move.slot, arcs.weights, move.arc);
      }
    }

    states.add(kept.target);
    for (int i = 0; i < members.size(); i++) {
      residuals.setQuotient(begin + i, residuals, begin + i, total, 0);
      states.add(members.getInt(i));
      states.add(classes.of(residuals, begin + i));
    }
    int target = states.intern();
    if (target == firstSlot.size() - 1) {
      firstSlot.add(begin + members.size());
    }
    out.arcs.add(kept.input, arcs.output[kept.arc], target, total, 0);
  }
}
