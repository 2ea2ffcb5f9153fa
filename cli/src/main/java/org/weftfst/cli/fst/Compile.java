package org.weftfst.cli.fst;

import java.io.IOException;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.fst.Fst;
import org.weftfst.io.ArcType;
import org.weftfst.io.OpenFstText;
import org.weftfst.symbols.SymbolTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compile", description = "Turn a machine in text into a binary one.")
final class Compile extends Operation {
  @Parameters(index = "0", arity = "0..1", paramLabel = "TEXT", description = "A machine in text.")
  String input = Console.STANDARD;

  @Parameters(index = "1", arity = "0..1", paramLabel = "OUT", description = "The result.")
  String output = Console.STANDARD;

  @Mixin SymbolFlags symbols = new SymbolFlags();

  @Mixin FileFlags encoding = FileFlags.text();

  @Option(
      names = "--arc_type",
      paramLabel = "TYPE",
      description = "standard (the default), log or log64.")
  String arcType = "standard";

  @Option(names = "--fst_type", paramLabel = "TYPE", description = "Only vector.")
  String fstType = "vector";

  @Option(names = "--keep_isymbols", description = "Store the input table in the result.")
  boolean keepInputs;

  @Option(names = "--keep_osymbols", description = "Store the output table in the result.")
  boolean keepOutputs;

  @Option(names = "--keep_state_numbering", description = "Keep the text's state numbers.")
  boolean keepStateNumbers;

  @Override
  void checkFlags() {
    checkChoice("--arc_type", arcType, "standard", "log", "log64");
    checkChoice("--fst_type", fstType, "vector");
  }

  @Override
  void execute(Console console) throws IOException {
    ArcType type = ArcType.named(arcType).orElseThrow();
    SymbolTable inputs = symbols.inputs(encoding.shared(console), separators);
    SymbolTable outputs = symbols.outputs(encoding.shared(console), separators);
    OpenFstText format =
        OpenFstText.of(type.semiring())
            .fieldSeparators(separators)
            .acceptor(symbols.acceptor)
            .keepStateNumbers(keepStateNumbers);
    format = inputs == null ? format : format.inputSymbols(inputs);
    format = outputs == null ? format : format.outputSymbols(outputs);
    Fst<Double> fst = encoding.read(console, input, format::read);
    write(
        console,
        output,
        SymbolFlags.withTables(fst, keepInputs ? inputs : null, keepOutputs ? outputs : null),
        type);
  }
}
