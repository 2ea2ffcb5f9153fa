package org.weftfst.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Evaluation;
import org.weftfst.edit.EditModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "eval",
    description = {
      "Measure a model on held-out pairs.",
      "Output: name, value.",
      "  pairs                   how many rows were read",
      "  log_likelihood          the mean of minus 'weft score', in nats",
      "  accuracy                the share of first answers that are right: of",
      "                          'weft correct' with --lexicon, else 'weft transduce'",
      "  top5_accuracy           with --lexicon: the share right within five answers",
      "  expected_edit_distance  the mean Levenshtein distance from the model's",
      "                          outputs to y; its standard error follows"
    },
    footer = {
      "",
      "Example:",
      "  weft eval typos.weft sample/typos.test.tsv --lexicon sample/words.txt"
    })
final class EvalCommand implements Action {
  @Mixin ModelArgument modelFile = new ModelArgument();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PAIRS",
      description = "Rows of x<TAB>y or x<TAB>y<TAB>count.")
  String file = Console.STANDARD;

  @Option(
      names = "--lexicon",
      paramLabel = "WORDS",
      description = "Measure correction against these words.")
  @Nullable String lexicon;

  @Option(names = "--swap", description = "The columns are y, x.")
  boolean swap;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  public void run(Console console) throws IOException {
    EditModel model = modelFile.load(console);
    List<Pair> pairs = console.read(file, Pairs::read);
    Corrector corrector =
        lexicon == null ? null : Corrector.of(model, console.read(lexicon, Lexicon::read));
    Evaluation evaluation =
        Evaluation.of(model, swap ? pairs.stream().map(Pair::swapped).toList() : pairs)
            .threads(threads.count);
    print(console, "pairs", pairs.size());
    print(console, "log_likelihood", evaluation.logLikelihood());
    if (corrector == null) {
      print(console, "accuracy", evaluation.rewritingAccuracy());
    } else {
      print(console, "accuracy", evaluation.correctionAccuracy(corrector, 1));
      print(console, "top5_accuracy", evaluation.correctionAccuracy(corrector, 5));
    }
    Evaluation.Estimate distance = evaluation.expectedEditDistance();
    print(console, "expected_edit_distance", distance.value());
    print(console, "expected_edit_distance_standard_error", distance.standardError());
  }

  private static void print(Console console, String name, Number value) throws IOException {
    console.text.append(Console.row(name, value)).flush();
  }
}
