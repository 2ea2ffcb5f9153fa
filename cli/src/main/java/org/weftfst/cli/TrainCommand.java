package org.weftfst.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.Trainer;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.rows.PairRows;
import org.weftfst.internal.table.Source;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.text.ReadOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "train",
    description = {
      "Learn an edit model from pairs of strings.",
      "For correction, x is the intended string and y the observed one."
    },
    footer = {
      "",
      "Example:",
      "  weft train sample/typos.train.tsv --model conditional -o typos.weft"
    })
final class TrainCommand implements Action {
  @Spec @Nullable CommandSpec spec;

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

  @Mixin ModelOptions options = new ModelOptions();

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
      description =
          "How x splits into symbols: chars (default), spaces, or decomposed, which parts letters"
              + " from accents and Hangul syllables into letters.")
  Tokenizer sourceTokens = Tokenizer.CHARS;

  @Option(
      names = "--target-tokens",
      paramLabel = "HOW",
      description = "How y splits into symbols: chars (default), spaces or decomposed.")
  Tokenizer targetTokens = Tokenizer.CHARS;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Start from random parameters (default: a fixed start).")
  @Nullable Long seed;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Mixin FileFlags flags = FileFlags.table();

  @Mixin FileFlags devFlags = FileFlags.table("dev");

  @Override
  public void run(Console console) throws IOException {
    CommandLine command = Objects.requireNonNull(spec).commandLine();
    ModelOptions.Training<?> chosen = options.training(command, console);
    Trainer<?, ?> trainer = chosen.trainer();
    sourceTokens =
        command.getParseResult().matchedOptionValue("--source-tokens", options.sourceTokens);
    targetTokens =
        command.getParseResult().matchedOptionValue("--target-tokens", options.targetTokens);
    Console.checkOutput(output, pairs, dev, options.topology);
    if (options.checkpoint != null) {
      Console.checkOutput(options.checkpoint, pairs, dev, options.topology);
    }
    List<Pair> training = flags.read(console, pairs, this::read);
    double total = training.stream().mapToDouble(Pair::count).sum();
    if (total < training.size() / 10.0) {
      console.note(
          "weft: the counts add up to only "
              + total
              + ", so the model's prior may outweigh them; scale them up, or lower --smoothing or"
              + " --l2");
    }
    TrainingDisplay display = new TrainingDisplay(console.status);
    if (options.start == null) {
      trainer.tokenizers(sourceTokens, targetTokens);
    }
    trainer.threads(threads.count).listener(display);
    if (iterations != null) {
      trainer.iterations(iterations);
    }
    if (seed != null) {
      trainer.seed(seed);
    }
    if (dev != null) {
      trainer.dev(devFlags.readLike(flags, console, dev, this::read));
    }
    EditModel model = chosen.train(training);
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

  private List<Pair> read(InputStream in, String name, ReadOptions how) throws IOException {
    PairRows rows = new PairRows(Source.whole(in, name, how), swap ? "--swap" : null);
    if (rows.hasPhones() && (swap ? sourceTokens : targetTokens) != Tokenizer.SPACES) {
      how.notices()
          .accept(
              name
                  + ": each phone is one symbol only with --"
                  + (swap ? "source" : "target")
                  + "-tokens spaces");
    }
    // A model to start from has tokenizers of its own, and the trainer then checks the lengths.
    return rows.all(
        (x, y, count) -> {
          if (options.start == null) {
            Limits.string(sourceTokens, x);
            Limits.string(targetTokens, y);
          }
          return new Pair(x, y, count);
        });
  }
}
