package org.weftfst.cli.fst;

import java.io.IOException;
import org.weftfst.cli.command.Console;
import org.weftfst.fst.Fst;
import org.weftfst.io.OpenFstBinary.Typed;
import picocli.CommandLine.Parameters;

/** An operation from two machines of one arc type to a third. */
abstract class BinaryOperation extends Operation {
  @Parameters(index = "0", paramLabel = "IN1", description = "A binary machine.")
  String first = "";

  @Parameters(index = "1", paramLabel = "IN2", description = "Another, of the same arc type.")
  String second = "";

  @Parameters(index = "2", arity = "0..1", paramLabel = "OUT", description = "The result.")
  String output = Console.STANDARD;

  abstract Fst<Double> apply(Fst<Double> a, Fst<Double> b);

  @Override
  final void execute(Console console) throws IOException {
    Typed a = read(console, first);
    Typed b = readLike(a, console, second);
    write(console, output, apply(a.fst(), b.fst()), a.arcType());
  }
}
