package org.weftfst.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Decoder;
import org.weftfst.decode.ErrorRates;
import org.weftfst.decode.Estimate;
import org.weftfst.decode.Evaluation;
import org.weftfst.decode.ExpectedDistance;
import org.weftfst.decode.LineCorrector;
import org.weftfst.edit.EditModel;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.rows.PairRows;
import org.weftfst.internal.table.Source;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.pairs.Pair;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "eval",
    description = {
      "Measure a model on held-out pairs.",
      "Output: name, value.",
      "  pairs                   how many rows were read",
      "  log_likelihood          the mean of minus 'weft score', in nats",
      "  accuracy                the share of first answers that are right: of",
      "                          'weft correct' with --lexicon or --lm, else",
      "                          'weft transduce'",
      "  top5_accuracy           the share right within five answers",
      "  symbol_error_rate       the first answers' Levenshtein distance from the",
      "                          right ones, over the length of those",
      "  word_error_rate         the same in words; a string of phones is one word",
      "  expected_edit_distance  the mean Levenshtein distance from the model's",
      "                          outputs to y; its standard error follows.",
      "                          Not with --inverse or --lm"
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

  @Option(
      names = "--lm",
      paramLabel = "ARPA",
      description = "Measure the correction of whole lines with this language model.")
  @Nullable String language;

  @Option(names = "--inverse", description = "Measure an ngram model from y to x, as for OCR.")
  boolean inverse;

  @Spec CommandSpec spec = CommandSpec.create();

  @Option(names = "--swap", description = "The columns are y, x.")
  boolean swap;

  @Option(
      names = "--exact-size",
      paramLabel = "N",
      converter = Numbers.NonNegative.class,
      description =
          "Sum a pair's expected edit distance exactly if that takes up to about N steps, and else"
              + " sample (default: 1e6; 2e9 covers most words).")
  @Nullable Double exactSize;

  @Option(
      names = "--samples",
      paramLabel = "N",
      converter = SampleCount.class,
      description = "Outputs to draw for a pair that is sampled (default: 200).")
  @Nullable Integer samples;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds those samples (default: 0).")
  long seed;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Mixin FileFlags flags = FileFlags.table();

  @Mixin FileFlags lexiconFlags = FileFlags.table("lexicon");

  /** Refuses what {@link ExpectedDistance#samples} would, as bad usage. */
  static final class SampleCount implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      int count = new Numbers.Positive().convert(text);
      if (count < 2) {
        throw new TypeConversionException("a standard error needs at least 2 samples");
      }
      return count;
    }
  }

  @Override
  public void run(Console console) throws IOException {
    ExpectedDistance settings = ExpectedDistance.quick().seed(seed);
    settings = exactSize == null ? settings : settings.exactUpTo(exactSize.longValue());
    settings = samples == null ? settings : settings.samples(samples);
    if (inverse && (lexicon != null || language != null)) {
      throw new ParameterException(
          spec.commandLine(),
          "--inverse does not apply with --lexicon or --lm, which already go from y to x");
    }
    for (String flag : List.of("--exact-size", "--samples", "--seed")) {
      if ((inverse || language != null)
          && spec.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw new ParameterException(
            spec.commandLine(),
            flag + " does not apply with --inverse or --lm, which give no expected edit distance");
      }
    }
    EditModel model = modelFile.load(console);
    EditModel measured = inverse ? ModelArgument.inverse(model) : model;
    List<Pair> pairs =
        flags.read(
            console,
            file,
            (in, name, how) ->
                new PairRows(Source.whole(in, name, how), swap ? "--swap" : null)
                    .all(
                        (x, y, count) -> {
                          Limits.query(model.inputTokenizer(), x);
                          Limits.query(model.outputTokenizer(), y);
                          return inverse ? new Pair(y, x, count) : new Pair(x, y, count);
                        }));
    Lexicon words = lexicon == null ? null : lexiconFlags.lexicon(console, lexicon);
    Decoder lines =
        language == null
            ? null
            : lineCorrector(model, flags.languageModel(console, language), words);
    Evaluation evaluation = Evaluation.of(measured, pairs).threads(threads.count);
    print(console, "pairs", pairs.size());
    print(console, "log_likelihood", evaluation.logLikelihood());
    ErrorRates rates =
        lines != null
            ? evaluation.decodingErrors(lines)
            : words != null
                ? evaluation.correctionErrors(Corrector.of(model, words))
                : evaluation.rewritingErrors();
    // Scripts may read the rows by position, so those that were released first keep their places.
    print(console, "accuracy", rates.accuracy());
    if (words != null) {
      print(console, "top5_accuracy", rates.top5Accuracy());
    }
    if (!inverse && lines == null) {
      Estimate distance = evaluation.expectedEditDistance(settings);
      print(console, "expected_edit_distance", distance.value());
      print(console, "expected_edit_distance_standard_error", distance.standardError());
    }
    if (words == null) {
      print(console, "top5_accuracy", rates.top5Accuracy());
    }
    print(console, "symbol_error_rate", rates.symbolErrorRate());
    print(console, "word_error_rate", rates.wordErrorRate());
  }

  private static Decoder lineCorrector(
      EditModel model, LanguageModel language, @Nullable Lexicon words) {
    LineCorrector.Builder settings = LineCorrector.builder(model, language);
    return (words == null ? settings : settings.lexicon(words)).build();
  }

  private static void print(Console console, String name, Number value) throws IOException {
    console.text.append(Console.row(name, value)).flush();
  }
}
