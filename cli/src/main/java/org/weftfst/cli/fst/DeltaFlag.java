package org.weftfst.cli.fst;

import org.weftfst.cli.command.Numbers;
import picocli.CommandLine.Option;

/** OpenFst's {@code --delta} for sums. It is ignored, as Weft solves sums rather than iterating. */
final class DeltaFlag {
  @Option(
      names = "--delta",
      paramLabel = "D",
      converter = Numbers.NonNegative.class,
      description = "The error allowed in sums. Any is met, for they are solved and not cut off.")
  double allowed;
}
