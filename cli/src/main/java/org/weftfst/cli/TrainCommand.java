package org.weftfst.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.Numbers;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.Trainer;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "train",
    description = {
      "Learn an edit model from pairs of strings.",
      "For correction, x is the intended string and y the observed one."
    },
    footer = {"", "Example:", "  weft train sample/typos.train.tsv -o typos.weft"})
final class TrainCommand implements Action {
  enum Kind {
    CONDITIONAL,
    JOINT
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "PAIRS",
      description = "Rows of x<TAB>y or x<TAB>y<TAB>count.")
  String pairs = Console.STANDARD;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "MODEL",
      description = "The file to write, or - for standard output.")
  String output = "";

  @Option(
      names = "--model",
      paramLabel = "KIND",
      description = "conditional, for p(y given x) (default); or joint, for p(x, y).")
  Kind kind = Kind.CONDITIONAL;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      converter = Numbers.Natural.class,
      description = "Run exactly N iterations (default: until convergence).")
  @Nullable Integer iterations;

  @Option(
      names = "--dev",
      paramLabel = "PAIRS",
      description = "Held-out pairs: stop once their cost no longer falls.")
  @Nullable String dev;

  @Option(names = "--swap", description = "The columns are y, x.")
  boolean swap;

  @Option(
      names = "--source-tokens",
      paramLabel = "HOW",
      description = "How x splits into symbols: chars (default) or spaces.")
  Tokenizer sourceTokens = Tokenizer.CHARS;

  @Option(
      names = "--target-tokens",
      paramLabel = "HOW",
      description = "How y splits into symbols: chars (default) or spaces.")
  Tokenizer targetTokens = Tokenizer.CHARS;

  @Option(
      names = "--smoothing",
      paramLabel = "COUNT",
      converter = Numbers.NonNegative.class,
      description =
          "Imagined edits added for each symbol (default: 1). With 0, unseen edits are impossible.")
  double smoothing = 1;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Start from random parameters (default: a fixed start).")
  @Nullable Long seed;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  public void run(Console console) throws IOException {
    if (!output.equals(Console.STANDARD)) {
      OutputFiles.checkWritable(Path.of(output));
    }
    List<Pair> training = read(console, pairs);
    double total = training.stream().mapToDouble(Pair::count).sum();
    if (smoothing > 0 && total < training.size() / 10.0) {
      console.note(
          "weft: the counts add up to only "
              + total
              + ", so smoothing may outweigh them; scale them up, or lower --smoothing");
    }
    TrainingDisplay display = new TrainingDisplay(console.status);
    Trainer<?, ?> trainer =
        switch (kind) {
          case CONDITIONAL -> ConditionalModel.trainer().smoothing(smoothing);
          case JOINT -> JointModel.trainer().smoothing(smoothing);
        };
    trainer.tokenizers(sourceTokens, targetTokens).threads(threads.count).listener(display);
    if (iterations != null) {
      trainer.iterations(iterations);
    }
    if (seed != null) {
      trainer.seed(seed);
    }
    if (dev != null) {
      trainer.dev(read(console, dev));
    }
    EditModel model = trainer.train(training);
    console.write(output, model::save);
    console.note(
        String.format(
            Locale.ROOT,
            "%s: %s, from %,d pairs in %d iterations",
            output,
            model,
            training.size(),
            display.iterations()));
  }

  private List<Pair> read(Console console, String file) throws IOException {
    List<Pair> read = console.read(file, Pairs::read);
    return swap ? read.stream().map(Pair::swapped).toList() : read;
  }
}
