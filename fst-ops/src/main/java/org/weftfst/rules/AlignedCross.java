package org.weftfst.rules;

import static org.weftfst.semiring.Semirings.TROPICAL;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.Expander;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.internal.Wildcards;

/**
 * The cross product of two acceptors on one table, which pairs their symbols from the left until
 * one string ends. So {@code a:b} is one arc, where {@code Fsts.cross} reads everything first.
 *
 * <p>Cost: up to the product of the two sizes.
 */
final class AlignedCross implements Expander<Double> {
  /** In place of the state of an acceptor whose string has ended. */
  private static final int ENDED = -1;

  private final FlatFst<Double> read;
  private final FlatFst<Double> written;
  private final Calculus calculus;
  private final Wildcards wildcards;
  private final LongArrayList pairs = new LongArrayList();
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();

  AlignedCross(FlatFst<Double> read, FlatFst<Double> written, Calculus calculus) {
    this.read = read;
    this.written = written;
    this.calculus = calculus;
    wildcards = Wildcards.of(read.signature.inputs());
    if (read.start() != Fst.NO_STATE && written.start() != Fst.NO_STATE) {
      number(read.start(), written.start());
    }
  }

  @Override
  public Signature<Double> signature() {
    return read.signature.unnamed();
  }

  @Override
  public int stateCount() {
    return pairs.size();
  }

  @Override
  public void expand(int state, Arcs<Double> out, Weights<Double> finalWeight) {
    int p = (int) (pairs.getLong(state) >> 32);
    int q = (int) pairs.getLong(state);
    finalWeight.set(0, endCost(read, p) + endCost(written, q));
    // The position after a state's arcs is the move that ends its string.
    for (int a = firstArc(read, p); a <= endArc(read, p); a++) {
      boolean reads = a < endArc(read, p);
      for (int b = firstArc(written, q); b <= endArc(written, q); b++) {
        boolean writes = b < endArc(written, q);
        double cost =
            (reads ? read.arcs.weights.doubles()[a] : endCost(read, p))
                + (writes ? written.arcs.weights.doubles()[b] : endCost(written, q));
        if ((reads || writes) && cost < TROPICAL.zero()) {
          add(
              reads ? read.arcs.input[a] : Fst.EPSILON,
              writes ? written.arcs.input[b] : Fst.EPSILON,
              number(reads ? read.arcs.target[a] : ENDED, writes ? written.arcs.target[b] : ENDED),
              cost,
              out);
        }
      }
    }
  }

  private void add(int input, int output, int target, double cost, Arcs<Double> out) {
    int identity = wildcards.identity();
    if (input == identity && output == identity) {
      out.add(identity, identity, target, cost);
    }
    out.add(
        input == identity ? wildcards.unknown() : input,
        output == identity ? wildcards.unknown() : output,
        target,
        cost);
    calculus.requireWithin(out.size);
  }

  private static int firstArc(FlatFst<Double> fst, int state) {
    return state == ENDED ? 0 : fst.first[state];
  }

  private static int endArc(FlatFst<Double> fst, int state) {
    return state == ENDED ? 0 : fst.first[state + 1];
  }

  private static double endCost(FlatFst<Double> fst, int state) {
    return state == ENDED ? 0 : fst.finals.doubles()[state];
  }

  private int number(int p, int q) {
    long pair = (long) p << 32 | Integer.toUnsignedLong(q);
    int number = numbers.getOrDefault(pair, pairs.size());
    if (number == pairs.size()) {
      numbers.put(pair, number);
      pairs.add(pair);
    }
    return number;
  }
}
