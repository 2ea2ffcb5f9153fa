package org.weftfst.examples;

import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.paths.FstPaths.shortestPaths;
import static org.weftfst.semiring.Semirings.TROPICAL;

import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;

/** Builds a transducer of scanning errors in code, and runs a word through it. */
public final class BuildTransducer {
  private BuildTransducer() {}

  /** Returns a machine that copies for free, and at a cost reads "rn" as "m" or "o" as "0". */
  static Fst<Double> scanner() {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).accept(0);
    for (String letter : "corn".split("", 4)) {
      builder.arc(0, 0, letter, letter);
    }
    return builder
        .arc(0, 1, "r", "m", 1.5)
        .arc(1, 0, "n", "")
        .arc(0, 0, "o", "0", 2.0)
        .name(1, "after r")
        .build();
  }

  /** Prints the ways to scan "corn", cheapest first. */
  public static void main(String[] args) {
    Fst<Double> readings = compose(acceptor(TROPICAL, "corn"), scanner());
    for (FstPath<Double> path : shortestPaths(readings, 5)) {
      System.out.println(path.output() + "\t" + path.weight());
    }
  }
}
