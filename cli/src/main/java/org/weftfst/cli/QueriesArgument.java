package org.weftfst.cli;

import org.weftfst.cli.command.Console;
import picocli.CommandLine.Parameters;

/** The file of observed strings that follows a command's model. Mix it in after that. */
final class QueriesArgument {
  @Parameters(
      index = "0+",
      arity = "0..1",
      paramLabel = "FILE",
      description = "One observed string on each line.")
  String file = Console.STANDARD;
}
