package org.weftfst.cli;

import com.google.common.base.Preconditions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.Numbers;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.LengthModel;
import org.weftfst.edit.NgramModel;
import org.weftfst.fst.Fst;
import org.weftfst.io.OpenFstBinary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = {
      "Write a model as an OpenFst machine.",
      "Its arc type is log64, it reads x and writes y, and its symbol tables are inside."
    },
    footer = {"", "Example:", "  weft export typos.weft -o typos.fst && fstinfo typos.fst"})
final class ExportCommand implements Action {
  private static final int LARGE = 5_000_000;

  @Mixin ModelArgument modelFile = new ModelArgument();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The file to write, or - for standard output.")
  String output = "";

  @Option(
      names = "--symbol",
      paramLabel = "SYMBOL",
      description = "Add arcs for a symbol that training never saw. May be repeated.")
  List<String> symbols = new ArrayList<>();

  @Option(
      names = "--size-limit",
      paramLabel = "N",
      converter = Numbers.Positive.class,
      description = "The most states and arcs to write (default: ${DEFAULT-VALUE}).")
  int sizeLimit = (int) Fst.DEFAULT_SIZE_LIMIT;

  @Option(
      names = "--epsilon-backoff",
      description =
          "Of an ngram model, a far smaller machine that overcounts somewhat. Real models need it.")
  boolean backoff;

  @Option(
      names = "--lengths",
      paramLabel = "T,V",
      description = "Of a length model, only the machine for these lengths.")
  @Nullable String lengths;

  private Fst<Double> machine(EditModel model) {
    if (backoff) {
      Preconditions.checkArgument(
          model.kind().equals("ngram") && symbols.isEmpty() && lengths == null,
          "--epsilon-backoff needs an ngram model, and no --symbol or --lengths");
      return ((NgramModel) model).toFstWithEpsilons();
    }
    if (lengths == null) {
      return model.toFst(Stream.concat(symbols.stream(), Stream.of(EditModel.UNKNOWN)).toList());
    }
    Preconditions.checkArgument(
        model.kind().equals("length") && symbols.isEmpty() && lengths.matches("\\d{1,9},\\d{1,9}"),
        "--lengths takes two numbers, such as 3,4, with a length model and no --symbol");
    int comma = lengths.indexOf(',');
    return ((LengthModel) model)
        .toFst(
            Integer.parseInt(lengths.substring(0, comma)),
            Integer.parseInt(lengths.substring(comma + 1)));
  }

  @Override
  public void run(Console console) throws IOException {
    Console.checkOutput(output, modelFile.file);
    EditModel model = modelFile.load(console);
    if (model.estimatedArcs().isPresent()) {
      double arcs = model.estimatedArcs().getAsDouble();
      Preconditions.checkArgument(
          arcs <= sizeLimit,
          "the machine would have more than %s arcs, about %s; use a smaller window, or a higher"
              + " --size-limit",
          sizeLimit,
          (long) arcs);
      if (arcs > LARGE) {
        console.note(
            String.format(
                Locale.ROOT,
                "weft: expanding about %,.0f arcs, or %,.0f MB; a smaller --window in training"
                    + " gives fewer",
                arcs,
                arcs * 20 / 1e6));
      }
    }
    Fst<Double> machine = machine(model).stored(sizeLimit);
    if (!model.has(EditModel.Property.NORMALIZED_MACHINE)) {
      console.note(
          "weft: this model's machine is not normalized; subtract the cost of x composed with"
              + " it to get that of 'weft score'");
    }
    console.write(output, out -> OpenFstBinary.write(machine, out));
  }
}
