package org.weftfst.cli.fst;

import java.util.SplittableRandom;
import org.weftfst.cli.command.Numbers;
import org.weftfst.compare.Equivalence;
import org.weftfst.fst.Fst;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "equivalent",
    description = "Exit with 0 if two machines give all strings the same weights, or else 2.")
final class Equivalent extends Comparison {
  @Option(names = "--random", description = "Compare only the strings of some random paths.")
  boolean sampled;

  @Option(
      names = "--npath",
      paramLabel = "N",
      converter = Numbers.Positive.class,
      description = "How many (default: 1).")
  int count = 1;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed draws the same paths.")
  long seed = new SplittableRandom().nextLong();

  @Override
  void checkFlags() {
    checkUsage(
        sampled || !(given("--npath") || given("--seed")), "--npath and --seed need --random");
  }

  @Override
  boolean areAlike(Fst<Double> a, Fst<Double> b) {
    return sampled
        ? Equivalence.agreeOnSamples(a, b, count, seed, tolerance)
        : Equivalence.equivalent(a, b, tolerance);
  }
}
