package org.weftfst.cli.fst;

import java.io.IOException;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.Numbers;
import org.weftfst.fst.Fst;
import org.weftfst.io.OpenFstBinary.Typed;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An operation that compares two machines, and answers with its exit status. */
abstract class Comparison extends Operation {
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

  private boolean alike;

  abstract boolean areAlike(Fst<Double> a, Fst<Double> b);

  @Override
  final void execute(Console console) throws IOException {
    Typed a = read(console, first);
    alike = areAlike(a.fst(), readLike(a, console, second).fst());
  }

  @Override
  public final int exitStatus() {
    return alike ? 0 : DIFFERENT;
  }
}
