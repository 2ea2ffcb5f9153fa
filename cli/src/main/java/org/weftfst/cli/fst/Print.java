package org.weftfst.cli.fst;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.fst.Fst;
import org.weftfst.io.OpenFstBinary.Typed;
import org.weftfst.io.OpenFstText;
import org.weftfst.io.SymbolTableFiles;
import org.weftfst.symbols.SymbolTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "print", description = "Write a machine as text.")
final class Print extends Operation {
  /** The significant digits of a weight in OpenFst's text. */
  static final int DIGITS = 9;

  @Parameters(index = "0", arity = "0..1", paramLabel = "IN", description = "A binary machine.")
  String input = Console.STANDARD;

  @Parameters(index = "1", arity = "0..1", paramLabel = "TEXT", description = "The text to write.")
  String output = Console.STANDARD;

  @Mixin SymbolFlags symbols = new SymbolFlags();

  @Mixin FileFlags encoding = FileFlags.text();

  @Option(names = "--numeric", description = "Labels as numbers.")
  boolean numeric;

  @Option(names = "--show_weight_one", description = "Write weights of one too.")
  boolean showWeightOne;

  @Option(names = "--save_isymbols", paramLabel = "FILE", description = "Write the input table.")
  String savedInputs = "";

  @Option(names = "--save_osymbols", paramLabel = "FILE", description = "Write the output table.")
  String savedOutputs = "";

  @Override
  void execute(Console console) throws IOException {
    Typed in = read(console, input);
    Fst<Double> fst = symbols.spell(in.fst(), encoding.shared(console), separators);
    save(fst.inputSymbols(), savedInputs, "input");
    save(fst.outputSymbols(), savedOutputs, "output");
    OpenFstText format =
        OpenFstText.of(in.arcType().semiring())
            .fieldSeparators(separators)
            .acceptor(symbols.showsOneLabel(fst))
            .numeric(numeric)
            .showWeightOne(showWeightOne)
            .significantDigits(DIGITS);
    console.write(output, out -> format.write(fst, out));
  }

  private void save(Optional<SymbolTable> table, String file, String side) throws IOException {
    if (!file.isEmpty()) {
      checkArgument(table.isPresent(), "the machine has no %s symbol table to save", side);
      SymbolTableFiles.writeText(table.get(), Path.of(file), separators);
    }
  }
}
