package org.weftfst.internal;

import static com.google.common.base.Preconditions.checkElementIndex;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;

/** A stored machine. Algorithms read its arrays directly, and never write to them. */
public final class FlatFst<W> extends Machine<W> implements StoredFst<W> {
  private final int start;

  /** State s has arcs [first[s], first[s + 1]) of {@link #arcs}. */
  public final int[] first;

  public final Arcs<W> arcs;

  /** The final weight of each state. */
  public final Weights<W> finals;

  /** The arcs ordered by input and by output, cached by soft references. */
  private final AtomicReferenceArray<SoftReference<Arcs<W>>> sorted = new AtomicReferenceArray<>(2);

  /**
   * Null until asked for. A race to set it is harmless, because every thread computes the same
   * value.
   */
  private @Nullable SpecialArcs specialArcs;

  /** Takes over arrays of exactly the machine's size. */
  public FlatFst(Signature<W> signature, int start, int[] first, Arcs<W> arcs, Weights<W> finals) {
    super(signature);
    this.start = start;
    this.first = first;
    this.arcs = arcs;
    this.finals = finals;
  }

  /** Returns a machine in stored form, expanding it if it is lazy. Refuses special arcs. */
  public static <W> FlatFst<W> of(Fst<W> fst) {
    return Machine.of(fst).stored(DEFAULT_SIZE_LIMIT);
  }

  /** As {@link #of}, for an operation that keeps the meaning of special arcs. */
  public static <W> FlatFst<W> withSpecialArcs(Fst<W> fst) {
    return Machine.withSpecialArcs(fst).stored(DEFAULT_SIZE_LIMIT);
  }

  /** Returns a machine with no states. */
  public static <W> FlatFst<W> empty(Signature<W> signature) {
    return new FstWriter<>(signature.semiring()).finish(signature.unnamed(), NO_STATE);
  }

  /** Returns a machine from arcs in any order, arc i leaving {@code source[i]}. It copies them. */
  public static <W> FlatFst<W> fromUnordered(
      Signature<W> signature, int start, int[] source, Arcs<W> unordered, Weights<W> finals) {
    int states = finals.length();
    int[] first = new int[states + 1];
    for (int arc = 0; arc < unordered.size; arc++) {
      first[source[arc] + 1]++;
    }
    for (int state = 0; state < states; state++) {
      first[state + 1] += first[state];
    }
    int[] next = Arrays.copyOf(first, states);
    Arcs<W> arcs = new Arcs<>(signature.semiring(), unordered.size);
    arcs.size = unordered.size;
    for (int arc = 0; arc < unordered.size; arc++) {
      int slot = next[source[arc]]++;
      arcs.input[slot] = unordered.input[arc];
      arcs.output[slot] = unordered.output[arc];
      arcs.target[slot] = unordered.target[arc];
      arcs.weights.set(slot, unordered.weights, arc);
    }
    return new FlatFst<>(signature, start, first, arcs, finals);
  }

  @Override
  public SpecialArcs specialArcs() {
    SpecialArcs known = specialArcs;
    if (known == null) {
      known = SpecialArcs.of(this);
      specialArcs = known;
    }
    return known;
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public int stateCount() {
    return first.length - 1;
  }

  @Override
  public int arcCount() {
    return arcs.size;
  }

  @Override
  public W finalWeight(int state) {
    return finals.get(checkElementIndex(state, stateCount(), "state"));
  }

  @Override
  public FlatFst<W> stored(long sizeLimit) {
    return this;
  }

  @Override
  public Draft<W> draft(long sizeLimit) {
    return Draft.of(this);
  }

  @Override
  public void open(int state, @Nullable Side sortedBy, StateView<W> view) {
    checkElementIndex(state, stateCount(), "state");
    int from = first[state];
    int to = first[state + 1];
    view.show(
        sortedBy == null || to - from < 2 ? arcs : sortedArcs(sortedBy), from, to, finals, state);
  }

  /** Returns this machine with each state's arcs ordered by one side's labels. */
  public FlatFst<W> sortedBy(Side side) {
    Arcs<W> ordered = sortedArcs(side);
    return ordered == arcs ? this : new FlatFst<>(signature, start, first, ordered, finals);
  }

  private Arcs<W> sortedArcs(Side side) {
    int slot = side == Side.INPUT ? 0 : 1;
    SoftReference<Arcs<W>> kept = sorted.get(slot);
    Arcs<W> ordered = kept == null ? null : kept.get();
    if (ordered == null) {
      ordered = isSortedBy(side) ? arcs : sort(side);
      sorted.set(slot, new SoftReference<>(ordered));
    }
    return ordered;
  }

  private Arcs<W> sort(Side side) {
    Arcs<W> ordered = new Arcs<>(semiring(), arcs.size);
    for (int state = 0; state < stateCount(); state++) {
      ordered.addSorted(arcs, first[state], first[state + 1], side);
    }
    return ordered;
  }

  public boolean isSortedBy(Side side) {
    for (int state = 0; state < stateCount(); state++) {
      if (!arcs.isSorted(first[state], first[state + 1], side)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether every arc and final state weighs one, or zero. */
  public boolean isUnweighted() {
    return onlyZeroOrOne(arcs.weights) && onlyZeroOrOne(finals);
  }

  private static boolean onlyZeroOrOne(Weights<?> weights) {
    for (int slot = 0; slot < weights.length(); slot++) {
      if (!weights.isOne(slot) && !weights.isZero(slot)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return semiring().name()
        + " machine of "
        + stateCount()
        + " states and "
        + arcCount()
        + " arcs";
  }
}
