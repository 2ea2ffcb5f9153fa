package org.weftfst.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.Numbers;
import org.weftfst.edit.EditModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "inspect",
    description = "Say in words what a model has learned.",
    footer = {"", "Example:", "  weft inspect typos.weft -o confusions.svg"})
final class InspectCommand implements Action {
  @Mixin ModelArgument modelFile = new ModelArgument();

  @Option(
      names = "-n",
      paramLabel = "K",
      converter = Numbers.Positive.class,
      description = "Rows in each list (default: 10).")
  int rows = 10;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE.svg",
      description = "Also draw the confusions as a heat map.")
  @Nullable String output;

  @Override
  public void run(Console console) throws IOException {
    checkArgument(
        output == null || output.toLowerCase(Locale.ROOT).endsWith(".svg"),
        "%s: a heat map's name must end in .svg",
        output);
    EditModel model = modelFile.load(console);
    console.text.append(model.describe(rows));
    if (output != null) {
      console.write(output, out -> out.write(model.heatMap().getBytes(UTF_8)));
    }
  }
}
