package org.weftfst.lm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.SymbolTable;

/**
 * Compiles an n-gram tree to a log acceptor with a state for each history that can be reached.
 *
 * <p>A rho arc matches every other symbol, so its state never backs off. Hence a history with its
 * own n-gram for the unknown word needs an arc for every word as well as its rho arc.
 *
 * <p>Cost: linear in the machine.
 */
final class BackoffAcceptor {
  /** The most arcs to spend on such histories. */
  private static final long RHO_BUDGET = 1_000_000;

  private final NgramTree tree;
  private final NgramTree.Step step;
  private final boolean exact;
  private final boolean useRho;
  private final FstBuilder<Double> builder = FstBuilder.of(Semirings.LOG);
  private final int[] stateOf;
  private final IntArrayList histories = new IntArrayList();

  /** Backs off by failure arcs if it is to be exact, and otherwise by epsilons. */
  BackoffAcceptor(NgramTree tree, SymbolTable symbols, boolean exact) {
    this.tree = tree;
    this.exact = exact;
    step = tree.new Step();
    long unknowns =
        IntStream.range(tree.firstChild[1], tree.nodeCount())
            .filter(node -> tree.token[node] == Vocabulary.UNKNOWN_TOKEN)
            .count();
    useRho = exact && unknowns * tree.tokenCount() <= RHO_BUDGET;
    builder.symbols(symbols, symbols);
    stateOf = new int[tree.nodeCount()];
    Arrays.fill(stateOf, NgramTree.NONE);
  }

  StoredFst<Double> build() {
    builder.start(state(tree.start()));
    for (int state = 0; state < histories.size(); state++) {
      expand(state, histories.getInt(state));
    }
    return builder.build();
  }

  private void expand(int state, int history) {
    double end = step.take(history, NgramTree.END);
    if (exact || tree.child(history, NgramTree.END) != NgramTree.NONE) {
      builder.accept(state, end);
    }
    boolean rho = useRho && tree.child(history, Vocabulary.UNKNOWN_TOKEN) != NgramTree.NONE;
    // A state that is not final would take a final weight from the end of its failure arc.
    if (history == NgramTree.ROOT || rho || (exact && Double.isInfinite(end))) {
      if (useRho) {
        double cost = step.take(history, Vocabulary.UNKNOWN_TOKEN);
        arc(state, step.target, Fst.RHO, cost);
      }
      for (int token = Vocabulary.UNKNOWN_TOKEN; token < tree.tokenCount(); token++) {
        double cost = step.take(history, token);
        arc(state, step.target, Vocabulary.label(token), cost);
      }
      return;
    }
    arc(
        state,
        tree.state[tree.suffix[history]],
        exact ? Fst.PHI : Fst.EPSILON,
        tree.backoffCost[history]);
    for (int child = tree.firstChild[history]; child < tree.firstChild[history + 1]; child++) {
      if (tree.token[child] > NgramTree.END) {
        arc(state, tree.state[child], Vocabulary.label(tree.token[child]), tree.cost[child]);
      }
    }
  }

  private void arc(int source, int history, int label, double cost) {
    builder.arc(source, state(history), label, label, cost);
  }

  private int state(int history) {
    if (stateOf[history] == NgramTree.NONE) {
      stateOf[history] = builder.addState();
      histories.add(history);
    }
    return stateOf[history];
  }
}
