package org.weftfst.cli.fst;

import java.io.IOException;
import java.util.SplittableRandom;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.Numbers;
import org.weftfst.compare.Equivalence;
import org.weftfst.io.OpenFstBinary.Typed;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "equivalent",
    description = "Exit with 0 if two machines give all strings the same weights, or else 2.")
final class Equivalent extends Operation {
  private static final int DIFFERENT = 2;

  @Parameters(index = "0", paramLabel = "IN1", description = "A binary machine.")
  String first = "";

  @Parameters(index = "1", paramLabel = "IN2", description = "Another, of the same arc type.")
  String second = "";

  /** The default is OpenFst's, since the machines that its tools write are only this exact. */
  @Option(
      names = "--delta",
      paramLabel = "D",
      converter = Numbers.NonNegative.class,
      description = "How close weights must be to count as equal (default: 1/1024).")
  double tolerance = 1.0 / 1024;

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

  private boolean same;

  @Override
  void checkFlags() {
    checkUsage(
        sampled || !(given("--npath") || given("--seed")), "--npath and --seed need --random");
  }

  @Override
  void execute(Console console) throws IOException {
    Typed a = read(console, first);
    Typed b = readLike(a, console, second);
    same =
        sampled
            ? Equivalence.agreeOnSamples(a.fst(), b.fst(), count, seed, tolerance)
            : Equivalence.equivalent(a.fst(), b.fst(), tolerance);
  }

  @Override
  public int exitStatus() {
    return same ? 0 : DIFFERENT;
  }
}
