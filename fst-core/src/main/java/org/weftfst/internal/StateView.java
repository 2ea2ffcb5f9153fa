package org.weftfst.internal;

import org.weftfst.semiring.Semiring;

/**
 * A reusable window on one state of any machine: its arcs are [{@link #from}, {@link #to}) of
 * {@link #arcs}, and its final weight is slot {@link #finalSlot} of {@link #finals}.
 */
public final class StateView<W> {
  public Arcs<W> arcs;
  public int from;
  public int to;
  public Weights<W> finals;
  public int finalSlot;

  /** Where a state that its machine does not keep is expanded. */
  final Arcs<W> ownArcs;

  final Weights<W> ownFinal;

  public StateView(Semiring<W> semiring) {
    ownArcs = new Arcs<>(semiring, 0);
    ownFinal = Weights.zeros(semiring, 1);
    arcs = ownArcs;
    finals = ownFinal;
  }

  void show(Arcs<W> arcs, int from, int to, Weights<W> finals, int finalSlot) {
    this.arcs = arcs;
    this.from = from;
    this.to = to;
    this.finals = finals;
    this.finalSlot = finalSlot;
  }

  public boolean isFinal() {
    return !finals.isZero(finalSlot);
  }
}
