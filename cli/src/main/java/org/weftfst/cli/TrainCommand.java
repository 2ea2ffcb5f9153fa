package org.weftfst.cli;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EnsembleTrainer;
import org.weftfst.edit.Trainer;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.rows.PairRows;
import org.weftfst.internal.rows.Piece;
import org.weftfst.internal.table.Source;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.text.ReadOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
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
      names = "--parallel",
      arity = "2",
      paramLabel = "FILE",
      description =
          "In place of PAIRS, a file of x and a file of y: line by line, or two versions of one"
              + " text such as a book and its OCR.")
  List<Path> parallel = new ArrayList<>();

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

  @Option(
      names = "--lexicon",
      paramLabel = "WORDS",
      description =
          "ensemble: fit the ranking's weights, and the prior's, for correcting to these words.")
  @Nullable String lexicon;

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

  @Mixin FileFlags lexiconFlags = FileFlags.table("lexicon");

  @Override
  public void run(Console console) throws IOException {
    CommandLine command = Objects.requireNonNull(spec).commandLine();
    ModelOptions.Training<?> chosen = options.training(command, console);
    Trainer<?, ?> trainer = chosen.trainer();
    sourceTokens =
        command.getParseResult().matchedOptionValue("--source-tokens", options.sourceTokens);
    targetTokens =
        command.getParseResult().matchedOptionValue("--target-tokens", options.targetTokens);
    if (!parallel.isEmpty() && (parallel.size() != 2 || !pairs.equals(Console.STANDARD))) {
      throw new ParameterException(command, "--parallel takes two files, in place of PAIRS");
    }
    String[] inputs =
        Stream.concat(
                Stream.of(pairs, dev, lexicon, options.topology),
                parallel.stream().map(Path::toString))
            .toArray(String[]::new);
    Console.checkOutput(output, inputs);
    if (options.checkpoint != null) {
      Console.checkOutput(options.checkpoint, inputs);
    }
    List<Pair> training =
        parallel.isEmpty()
            ? flags.read(console, pairs, this::read)
            : Pairs.readParallel(
                parallel.get(swap ? 1 : 0), parallel.get(swap ? 0 : 1), flags.shared(console));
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
    if (lexicon != null && trainer instanceof EnsembleTrainer ensemble) {
      ensemble.lexicon(lexiconFlags.lexicon(console, lexicon));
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
    Source source = Source.whole(in, name, how);
    PairRows rows = new PairRows(source, swap ? "--swap" : null);
    if (rows.hasPhones() && (swap ? sourceTokens : targetTokens) != Tokenizer.SPACES) {
      how.notices()
          .accept(
              name
                  + ": each phone is one symbol only with --"
                  + (swap ? "source" : "target")
                  + "-tokens spaces");
    }
    List<Piece<Pair>> ofLongRows = new ArrayList<>();
    List<List<Pair>> cut =
        rows.all((x, y, count) -> checked(new Pair(x, y, count), source.number(), ofLongRows));
    long longRows = cut.stream().filter(pieces -> pieces.size() > 1).count();
    if (longRows > 0) {
      how.notices().accept(name + ": cut " + longRows + " long rows into short pairs");
    }
    Set<Pair> leftOut = leftOut(ofLongRows, source);
    return cut.stream().flatMap(List::stream).filter(pair -> !leftOut.contains(pair)).toList();
  }

  /** Returns the passages of long rows that have no counterpart, if the rest do have one. */
  private static Set<Pair> leftOut(List<Piece<Pair>> pieces, Source source) {
    Set<Pair> left = Sets.newIdentityHashSet();
    List<Piece<Pair>> unmatched = Piece.unmatched(pieces);
    if (unmatched.isEmpty()) {
      return left;
    }
    if (Piece.isOneText(pieces)) {
      source.notice(unmatched.get(0).line(), Piece.leftOut(pieces, "the other side of its row"));
      unmatched.forEach(piece -> left.add(piece.pair()));
    } else {
      source.notice(
          unmatched.get(0).line(),
          "the sides of this long row share little text; check that they belong together");
    }
    return left;
  }

  /**
   * Returns a row's pair, or its pieces if it is a long text, and throws if one is too long. Such
   * pieces are also added to a list.
   */
  private List<Pair> checked(Pair row, long line, List<Piece<Pair>> ofLongRows) {
    List<Pair> pieces = List.of(row);
    if (sourceTokens != Tokenizer.SPACES
        && targetTokens != Tokenizer.SPACES
        && Math.max(row.input().length(), row.output().length()) > Piece.SHORT) {
      pieces = Pairs.cut(pieces);
      pieces.forEach(pair -> ofLongRows.add(Piece.of(pair, pair.input(), pair.output(), line)));
    }
    // A model to start from has tokenizers of its own, and the trainer then checks the lengths.
    if (options.start == null) {
      for (Pair piece : pieces) {
        Limits.string(sourceTokens, piece.input());
        Limits.string(targetTokens, piece.output());
      }
    }
    return pieces;
  }
}
