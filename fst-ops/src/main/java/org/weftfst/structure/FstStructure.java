package org.weftfst.structure;

import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;

/**
 * The shape of a machine, in any semiring. A lazy machine is expanded first, as by {@link
 * Fst#stored()}. An arc of weight zero connects nothing. Phi, rho and sigma arcs are refused. In
 * the costs, V and E are the machine's states and arcs.
 */
public final class FstStructure {
  private FstStructure() {}

  /**
   * Returns a machine with its states renumbered so that every arc leads to a higher one. States
   * already in such an order keep it. Arcs of weight zero are dropped.
   *
   * <p>Cost: O(V + E), by way of {@link #components}.
   *
   * @throws IllegalArgumentException if there is a cycle; the message names a state on it
   */
  public static <W> StoredFst<W> topologicalSort(Fst<W> fst) {
    return TopologicalSort.of(FlatFst.of(fst));
  }

  /**
   * Returns the strongly connected components of all states, each in ascending order. No arc leads
   * to an earlier component.
   *
   * <p>Cost: O(V + E), and sorting each component.
   *
   * <p>Follows Tarjan (1972), "Depth-first search and linear graph algorithms".
   */
  public static List<List<Integer>> components(Fst<?> fst) {
    return new ComponentList(FlatFst.of(fst));
  }

  /**
   * Returns a machine's counts and properties, as OpenFst's {@code fstinfo} reports them.
   *
   * <p>Cost: about O(V + E), and sorting each state's labels.
   */
  public static Summary summary(Fst<?> fst) {
    return SummaryBuilder.of(FlatFst.of(fst));
  }
}
