package org.weftfst.cli.fst;

import org.weftfst.cli.command.Numbers;
import org.weftfst.compare.Equivalence;
import org.weftfst.fst.Fst;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "isomorphic",
    description =
        "Exit with 0 if two machines differ only in the order of states and arcs, or else 2.")
final class Isomorphic extends Comparison {
  @Option(
      names = "--step_limit",
      paramLabel = "N",
      converter = Numbers.Positive.class,
      description = "Give up after this many steps (default: " + Fst.DEFAULT_SIZE_LIMIT + ").")
  int stepLimit = (int) Fst.DEFAULT_SIZE_LIMIT;

  @Override
  boolean areAlike(Fst<Double> a, Fst<Double> b) {
    return Equivalence.isomorphic(a, b, tolerance, stepLimit);
  }
}
