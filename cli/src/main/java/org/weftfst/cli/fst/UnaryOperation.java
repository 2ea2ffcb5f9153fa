package org.weftfst.cli.fst;

import java.io.IOException;
import org.weftfst.cli.command.Console;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.io.ArcType;
import org.weftfst.io.OpenFstBinary.Typed;
import picocli.CommandLine.Parameters;

/** An operation from a machine to one of the same arc type. */
abstract class UnaryOperation extends Operation {
  @Parameters(index = "0", arity = "0..1", paramLabel = "IN", description = "A binary machine.")
  String input = Console.STANDARD;

  @Parameters(index = "1", arity = "0..1", paramLabel = "OUT", description = "The result.")
  String output = Console.STANDARD;

  abstract Fst<Double> apply(StoredFst<Double> fst, ArcType type);

  /** Says that the result is not what the user may expect. */
  final void warn(String message) {
    spec.commandLine().getErr().println("weft: warning: " + message);
  }

  @Override
  final void execute(Console console) throws IOException {
    Typed in = read(console, input);
    write(console, output, apply(in.fst(), in.arcType()), in.arcType());
  }
}
