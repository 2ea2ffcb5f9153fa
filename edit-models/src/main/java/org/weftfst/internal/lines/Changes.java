package org.weftfst.internal.lines;

import static org.weftfst.semiring.Semirings.LOG;

import com.google.common.base.Suppliers;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.paths.FstPaths;

/** Reads off a line's lattice where the line should change, and to what. */
public final class Changes {
  /** The characters from the start of one token to the end of the same or a later one. */
  public record Span(int start, int end) {}

  private final LineLattice lattice;
  private final Line line;
  private final FlatFst<Double> fst;
  private final Supplier<List<Double>> fromStart;
  private final Supplier<List<Double>> toFinal;

  public Changes(LineLattice lattice) {
    this.lattice = lattice;
    line = lattice.line;
    fst = lattice.fst;
    fromStart = Suppliers.memoize(() -> FstPaths.distancesFromStart(lattice.fst));
    toFinal = Suppliers.memoize(() -> FstPaths.distancesToFinal(lattice.fst));
  }

  /** Returns where the best path differs from the line. */
  public List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    int[] bestArc = bestArcs();
    // The first arc is the gap that begins the line.
    int state = bestArc.length == 0 ? -1 : fst.arcs.target[bestArc[0]];
    int start = -1;
    for (; state >= 0 && bestArc[state] >= 0; state = fst.arcs.target[bestArc[state]]) {
      Choice choice = lattice.choice(bestArc[state]);
      if (line.gapAt(choice.to()) == null) {
        start = start < 0 ? choice.from() : start;
      } else if (start >= 0
          || !choice.word().equals(line.text().substring(choice.from(), choice.to()))) {
        spans.add(new Span(start < 0 ? choice.from() : start, choice.to()));
        start = -1;
      }
    }
    return spans;
  }

  /** Returns, by state, the first arc of its best way to an end, or -1 at an end. */
  private int[] bestArcs() {
    double[] best = fst.finals.doubles().clone();
    int[] bestArc = new int[fst.stateCount()];
    for (int state = bestArc.length - 1; state >= 0; state--) {
      bestArc[state] = -1;
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        double cost = fst.arcs.weights.doubles()[arc] + best[fst.arcs.target[arc]];
        if (cost < best[state]) {
          best[state] = cost;
          bestArc[state] = arc;
        }
      }
    }
    return bestArc;
  }

  /**
   * Returns a log acceptor of the words that a span may stand for. A string's cost is that of all
   * the lattice's paths that read the span so, less the lattice's total: -ln of its posterior.
   */
  public StoredFst<Double> readings(Span span) {
    FstBuilder<Double> part = FstBuilder.of(LOG).start(0).accept(1);
    Int2IntOpenHashMap states = new Int2IntOpenHashMap();
    IntUnaryOperator inner = state -> states.computeIfAbsent(state, unused -> states.size() + 2);
    for (int state = 1; state < fst.stateCount(); state++) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        Choice choice = lattice.choice(arc);
        if (choice.from() >= span.start && choice.to() <= span.end) {
          boolean first = choice.from() == span.start;
          boolean last = choice.to() == span.end;
          int target = fst.arcs.target[arc];
          double cost =
              fst.arcs.weights.doubles()[arc]
                  + (first ? fromStart.get().get(state) - toFinal.get().get(0) : 0)
                  + (last ? toFinal.get().get(target) : 0);
          String text = choice.word() + (last ? "" : " ");
          part.arc(
              first ? 0 : inner.applyAsInt(state),
              last ? 1 : inner.applyAsInt(target),
              text,
              text,
              cost);
        }
      }
    }
    return part.build();
  }
}
