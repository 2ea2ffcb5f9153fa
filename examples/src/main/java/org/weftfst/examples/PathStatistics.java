package org.weftfst.examples;

import static org.weftfst.ops.Fsts.convert;
import static org.weftfst.paths.FstPaths.totalWeight;
import static org.weftfst.semiring.Semirings.EXPECTATION;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.Locale;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.semiring.ExpectationWeight;

/**
 * Finds the entropy and the expected length of infinitely many paths, in the expectation semiring.
 */
public final class PathStatistics {
  private PathStatistics() {}

  /** Returns the entropy in nats of a log machine's paths, which need not be normalized. */
  static double entropy(Fst<Double> fst) {
    ExpectationWeight total =
        totalWeight(convert(fst, EXPECTATION, cost -> new ExpectationWeight(cost, cost)));
    // A path's surprise is its cost less the cost of all paths.
    return total.value() - total.cost();
  }

  /** Returns the mean number of arcs on a log machine's paths. */
  static double expectedLength(Fst<Double> fst) {
    // Every weight counts 1, and one weight of each path is its final weight.
    return totalWeight(convert(fst, EXPECTATION, cost -> new ExpectationWeight(cost, 1))).value()
        - 1;
  }

  /** Prints both for a fair coin that is tossed until it shows heads. */
  public static void main(String[] args) {
    double half = Math.log(2);
    Fst<Double> tosses =
        FstBuilder.of(LOG).arc(0, 0, "T", "T", half).arc(0, 1, "H", "H", half).accept(1).build();
    System.out.printf(
        Locale.ROOT,
        "%.3f bits, %.3f tosses%n",
        entropy(tosses) / Math.log(2),
        expectedLength(tosses));
  }
}
