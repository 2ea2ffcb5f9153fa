package org.weftfst.cli.fst;

import org.weftfst.cli.command.Numbers;
import picocli.CommandLine.Option;

/**
 * OpenFst's {@code --delta} where it is a threshold on sums. Weft solves those, which meets any
 * threshold.
 */
final class Accuracy {
  @Option(
      names = "--delta",
      paramLabel = "D",
      converter = Numbers.NonNegative.class,
      description = "The error allowed in sums. Any is met, for they are solved and not cut off.")
  double allowed;
}
