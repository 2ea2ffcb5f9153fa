package org.weftfst.structure;

import java.util.Locale;
import org.weftfst.fst.Fst;

/**
 * A machine's counts and properties, from {@link FstStructure#summary}. An arc of weight zero is
 * counted, and so are its labels, but unlike in OpenFst it connects nothing and closes no cycle.
 *
 * @param semiring the name of the semiring
 * @param states the number of states
 * @param arcs the number of arcs
 * @param start the start state, or {@link Fst#NO_STATE}
 * @param finalStates the number of final states
 * @param epsilons the number of arcs that neither read nor write
 * @param input the facts about input labels
 * @param output the facts about output labels
 * @param accessibleStates the number of states that the start leads to
 * @param coaccessibleStates the number of states that lead to a final state
 * @param connectedStates the number of states that are both
 * @param weakComponents the number of components if arcs are followed either way
 * @param strongComponents the number of strongly connected components
 * @param acceptor whether every arc writes the symbol that it reads
 * @param weighted whether some arc or final weight is neither one nor zero
 * @param cyclic whether there is a cycle, on a successful path or not
 * @param cyclicAtStart whether a cycle goes through the start
 * @param weightedCycles whether some arc on a cycle does not weigh one
 * @param topSorted whether every arc leads to a higher state
 * @param string whether there are no states, or just one path through all of them in order
 */
public record Summary(
    String semiring,
    int states,
    int arcs,
    int start,
    int finalStates,
    int epsilons,
    Labels input,
    Labels output,
    int accessibleStates,
    int coaccessibleStates,
    int connectedStates,
    int weakComponents,
    int strongComponents,
    boolean acceptor,
    boolean weighted,
    boolean cyclic,
    boolean cyclicAtStart,
    boolean weightedCycles,
    boolean topSorted,
    boolean string) {

  /**
   * The facts about one side's labels.
   *
   * @param epsilons the number of arcs with an epsilon on this side
   * @param deterministic whether no state has two arcs with one label, epsilon being a label like
   *     any other
   * @param sorted whether each state's arcs are in order of label
   * @param multiplicity how many arcs of its state have an arc's label, on average over arcs; 0 if
   *     there are none
   */
  public record Labels(int epsilons, boolean deterministic, boolean sorted, double multiplicity) {}

  /** Returns a table with one fact a line. */
  @Override
  public String toString() {
    return String.join(
        "\n",
        row("semiring", semiring),
        row("states", states),
        row("arcs", arcs),
        row("start", start == Fst.NO_STATE ? "none" : start),
        row("final states", finalStates),
        row("epsilon arcs", epsilons),
        rows("input", input),
        rows("output", output),
        row("accessible states", accessibleStates),
        row("coaccessible states", coaccessibleStates),
        row("connected states", connectedStates),
        row("weak components", weakComponents),
        row("strong components", strongComponents),
        row("acceptor", acceptor),
        row("weighted", weighted),
        row("cyclic", cyclic),
        row("cyclic at start", cyclicAtStart),
        row("weighted cycles", weightedCycles),
        row("top-sorted", topSorted),
        row("string", string));
  }

  private static String rows(String side, Labels labels) {
    return String.join(
        "\n",
        row(side + " epsilons", labels.epsilons),
        row(side + " deterministic", labels.deterministic),
        row(side + " sorted", labels.sorted),
        row(side + " multiplicity", String.format(Locale.ROOT, "%.2f", labels.multiplicity)));
  }

  private static String row(String name, Object value) {
    return String.format(
        Locale.ROOT,
        "%-22s%s",
        name,
        value instanceof Boolean holds ? (holds ? "yes" : "no") : value);
  }
}
