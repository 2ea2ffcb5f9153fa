package org.weftfst.cli;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Decoder;
import org.weftfst.decode.LineCorrector;
import org.weftfst.decode.Matches;
import org.weftfst.edit.EditModel;
import org.weftfst.internal.rows.Queries;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.Tokenizer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "correct",
    description = {
      "Find the likeliest word behind each observed string, or with --lm the likeliest line.",
      "Output: y, rank, x, and the cost of p(x) p(y given x). A line with no match gets rank 0."
    },
    footer = {
      "",
      "Examples:",
      "  echo recieve | weft correct typos.weft --lexicon sample/words.txt -n 3",
      "  weft correct names.weft list.txt --lexicon register.txt --unknown-rate 0.4 --posteriors",
      "  weft correct typos.weft letter.txt --lm english.arpa | cut -f3"
    })
final class CorrectCommand implements Action {
  private static final List<String> LINE_FLAGS = List.of("--space-cost", "--beam");

  /** The beam for several answers: wide, since runners-up can be far behind a clear winner. */
  private static final double LIST_BEAM = 30;

  private static final int LIST_CANDIDATES = 10;

  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin ModelArgument modelFile = new ModelArgument();

  @Mixin QueriesArgument queries = new QueriesArgument();

  @Option(
      names = "--lexicon",
      paramLabel = "WORDS",
      description = "The words to correct to: lines of 'word' or 'word count', or a Hunspell .dic.")
  @Nullable String lexicon;

  @Option(
      names = "--lm",
      paramLabel = "ARPA",
      description = "Correct whole lines, with this model of words or of characters.")
  @Nullable String language;

  @Option(
      names = "-n",
      paramLabel = "K",
      converter = Numbers.Positive.class,
      description = "Answers for each line (default: 1).")
  int answers = 1;

  @Option(
      names = "--exact",
      description =
          "Never miss a word: the same answers as scoring them all, but slower. With --lm, this"
              + " holds for each token's candidates.")
  boolean exact;

  @Option(
      names = "--posteriors",
      description =
          "Add a column with p(x given y). At rank 0, it has the chance of an unlisted word.")
  boolean posteriors;

  @Option(
      names = "--error-free",
      paramLabel = "P",
      converter = Numbers.NonNegative.class,
      description = "The chance that a word has no error at all (default: 0, or 0.95 with --lm).")
  @Nullable Double errorFree;

  @Option(
      names = "--space-cost",
      paramLabel = "COST",
      description = "With --lm: the cost of a space lost or added, or Infinity (default: 7).")
  @Nullable Double spaceCost;

  @Option(
      names = "--unknown-rate",
      paramLabel = "P",
      converter = Numbers.NonNegative.class,
      description =
          "The chance that a word meant is not listed, as a name may not be (default: 0, or 0.01"
              + " with --lm).")
  @Nullable Double unknownRate;

  @Option(
      names = "--beam",
      paramLabel = "NATS",
      converter = Numbers.NonNegative.class,
      description =
          "With --lm: drop readings this far behind the best (default: 12, or 30 with -n).")
  @Nullable Double beam;

  @Option(
      names = "--prior-weight",
      paramLabel = "W",
      converter = Numbers.NonNegative.class,
      description =
          "Without --lm: what a word's prior cost is multiplied by (default: an ensemble's own"
              + " weight, else 1).")
  @Nullable Double priorWeight;

  @Option(
      names = "--max-cost",
      paramLabel = "C",
      converter = Numbers.NonNegative.class,
      description = "Without --lm: leave out answers that cost more.")
  @Nullable Double maxCost;

  @Option(
      names = "--case-sensitive",
      description = "Without --lm: treat a capital as an error like any other.")
  boolean caseSensitive;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Mixin FileFlags flags = FileFlags.table();

  @Mixin FileFlags lexiconFlags = FileFlags.table("lexicon");

  @Override
  public void run(Console console) throws IOException {
    if (language != null) {
      correctLines(console, language);
    } else if (lexicon != null) {
      correctWords(console, lexicon);
    } else {
      throw usage("give --lexicon to correct words, or --lm to correct lines");
    }
  }

  private ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  private void correctWords(Console console, String words) throws IOException {
    for (String flag : LINE_FLAGS) {
      if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw usage(flag + " needs --lm");
      }
    }
    FutureTask<Lexicon> reading = new FutureTask<>(() -> lexiconFlags.lexicon(console, words));
    if (threads.count > 1 && !words.equals(Console.STANDARD)) {
      Thread reader = new Thread(reading, "weft-lexicon");
      reader.setDaemon(true);
      reader.start();
    }
    EditModel model = modelFile.load(console);
    Lexicon known = finish(reading);
    Corrector pruned =
        priorWeight == null ? Corrector.of(model, known) : Corrector.of(model, known, priorWeight);
    Corrector searching = exact ? pruned.exact() : pruned;
    Corrector corrector = withNoMatch(caseSensitive ? searching.caseSensitive() : searching);
    AtomicBoolean expectsWords = new AtomicBoolean(model.outputTokenizer() == Tokenizer.CHARS);
    new RowStream(console, queries.file, flags, threads.count)
        .strings(
            Queries.OBSERVED,
            query -> {
              if (query.contains(" ")
                  && query.strip().split("\\s+", 3).length == 3
                  && expectsWords.getAndSet(false)
                  && known.words().stream().noneMatch(word -> word.contains(" "))) {
                console.note(
                    "weft: each line is corrected as one word; for sentences, use 'weft correct"
                        + " --lm'");
              }
              return rows(corrector, query);
            });
  }

  /** Runs a task unless another thread has begun it, and returns its result. */
  private static <T> T finish(FutureTask<T> task) throws IOException {
    task.run();
    try {
      return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(task));
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      Throwables.throwIfInstanceOf(cause, IOException.class);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(e);
    }
  }

  private Corrector withNoMatch(Corrector plain) {
    Corrector sparing = with(plain, "--error-free", errorFree, Corrector::errorFree);
    Corrector open = with(sparing, "--unknown-rate", unknownRate, Corrector::unknownRate);
    return with(open, "--max-cost", maxCost, Corrector::maxCost);
  }

  private <T> T with(T old, String flag, @Nullable Double value, BiFunction<T, Double, T> setting) {
    try {
      return value == null ? old : setting.apply(old, value);
    } catch (IllegalArgumentException e) {
      throw usage(flag + ": " + e.getMessage());
    }
  }

  private String rows(Corrector corrector, String query) {
    if (!posteriors) {
      return RowStream.ranked(query, corrector.correct(query, answers));
    }
    Matches found = corrector.match(query, answers);
    return found.words().isEmpty()
        ? Console.row(query, 0, "", Double.POSITIVE_INFINITY, found.unlisted())
        : RowStream.ranked(query, found.words(), true);
  }

  private void correctLines(Console console, String arpa) throws IOException {
    if (priorWeight != null || caseSensitive) {
      throw usage(
          (caseSensitive ? "--case-sensitive" : "--prior-weight") + " does not apply with --lm");
    }
    if (maxCost != null) {
      throw usage("--max-cost does not apply with --lm");
    }
    LineCorrector.Builder settings =
        LineCorrector.builder(modelFile.load(console), flags.languageModel(console, arpa))
            .exact(exact);
    if (lexicon != null) {
      settings.lexicon(lexiconFlags.lexicon(console, lexicon));
    }
    if (answers > 1) {
      settings.beam(LIST_BEAM).candidates(Math.max(answers, LIST_CANDIDATES));
    }
    set("--error-free", errorFree, settings::errorFree);
    set("--space-cost", spaceCost, settings::spaceCost);
    set("--unknown-rate", unknownRate, settings::unknownRate);
    set("--beam", beam, settings::beam);
    Decoder decoder = settings.build();
    new RowStream(console, queries.file, flags, threads.count)
        .strings(
            Queries.PROSE,
            line -> RowStream.ranked(line, decoder.decode(line, answers), posteriors));
  }

  private void set(String flag, @Nullable Double value, DoubleConsumer setting) {
    try {
      if (value != null) {
        setting.accept(value);
      }
    } catch (IllegalArgumentException e) {
      throw usage(flag + ": " + e.getMessage());
    }
  }
}
