package org.weftfst.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.MixtureModel;
import org.weftfst.pairs.Pairs;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mix",
    description = {
      "Make one model of several.",
      "They must all be joint or all be conditional. By default they weigh the same."
    },
    footer = {"", "Example:", "  weft mix tied.weft untied.weft --dev held-out.tsv -o mixed.weft"})
final class MixCommand implements Action {
  static final class Weighing {
    @Option(
        names = "--weights",
        split = ",",
        paramLabel = "W",
        converter = Numbers.NonNegative.class,
        description = "The models' proportions.")
    List<Double> weights = new ArrayList<>();

    @Option(
        names = "--dev",
        paramLabel = "PAIRS",
        description = "Held-out pairs to fit the weights to.")
    @Nullable String dev;
  }

  @Parameters(arity = "1..*", paramLabel = "MODEL", description = "Models from 'weft train'.")
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "MODEL",
      description = "The file to write.")
  String output = "";

  @ArgGroup Weighing weighing = new Weighing();

  @Mixin FileFlags flags = FileFlags.table();

  @Override
  public void run(Console console) throws IOException {
    List<EditModel> models = new ArrayList<>();
    for (String file : files) {
      models.add(ModelArgument.load(console, file));
    }
    MixtureModel mixture =
        weighing.dev != null
            ? MixtureModel.fit(models, flags.read(console, weighing.dev, Pairs::read))
            : weighing.weights.isEmpty()
                ? MixtureModel.uniform(models)
                : MixtureModel.of(models, weighing.weights);
    console.write(output, mixture::save);
    console.note(output + ": " + mixture);
  }
}
