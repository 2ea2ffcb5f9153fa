package org.weftfst.cli.fst;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.symbols.SymbolTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "draw", description = "Write a machine in Graphviz's DOT language.")
final class Draw extends Operation {
  @Parameters(index = "0", arity = "0..1", paramLabel = "IN", description = "A binary machine.")
  String input = Console.STANDARD;

  @Parameters(index = "1", arity = "0..1", paramLabel = "DOT", description = "The text to write.")
  String output = Console.STANDARD;

  @Mixin SymbolFlags symbols = new SymbolFlags();

  @Mixin FileFlags encoding = FileFlags.text();

  @Option(names = "--numeric", description = "Labels as numbers.")
  boolean numeric;

  @Option(names = "--title", paramLabel = "TEXT", description = "A title.")
  String title = "";

  @Option(names = "--portrait", description = "Upright, as every drawing is.")
  boolean portrait;

  @Override
  void checkFlags() {
    checkUsage(portrait || !given("--portrait"), "--portrait=false is not supported");
  }

  @Override
  void execute(Console console) throws IOException {
    Fst<Double> fst = read(console, input).fst();
    fst =
        numeric
            ? SymbolFlags.withTables(fst, null, null)
            : symbols.spell(fst, encoding.shared(console), separators);
    if (symbols.showsOneLabel(fst)) {
      SymbolTable table = fst.inputSymbols().orElse(null);
      fst = SymbolFlags.withTables(fst, table, table);
    }
    String source = Dot.of(fst).title(title).sizeLimit(Integer.MAX_VALUE).source();
    console.write(output, out -> out.write(source.getBytes(UTF_8)));
  }
}
