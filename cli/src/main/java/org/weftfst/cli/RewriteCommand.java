package org.weftfst.cli;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.decode.Reading;
import org.weftfst.fst.Fst;
import org.weftfst.ops.Applier;
import org.weftfst.ops.Applier.Tokens;
import org.weftfst.ops.Fsts;
import org.weftfst.rules.Regex;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "rewrite",
    description = {
      "Apply a transducer to each line.",
      "Output: x, rank, y, and the cost of y's best path. A line with no output gets rank 0."
    },
    footer = {
      "",
      "Examples:",
      "  weft rewrite --regex 'n -> m || _ [b|p]' text.txt",
      "  weft rewrite --fst grammar.far --name TOKENIZE text.txt"
    })
final class RewriteCommand implements Action {
  /** Where the machine comes from: exactly one of these. */
  static final class Source {
    @Option(
        names = "--fst",
        paramLabel = "FILE",
        description = "An OpenFst machine, a FAR archive, or the AT&T text of foma or HFST.")
    @Nullable String file;

    @Option(
        names = "--regex",
        paramLabel = "EXPR",
        description = "An expression in the notation of xfst and foma.")
    @Nullable String regex;

    @Option(
        names = "--script",
        paramLabel = "FILE",
        description = "A file of define and regex statements, whose last regex is applied.")
    @Nullable String script;
  }

  @Spec CommandSpec spec = CommandSpec.create();

  @ArgGroup(multiplicity = "1")
  Source source = new Source();

  @Option(
      names = "--name",
      paramLabel = "KEY",
      description = "Which machine of several: its key in a FAR, or its number from 1 in text.")
  @Nullable String name;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "One input string on each line.")
  String inputs = Console.STANDARD;

  @Option(
      names = "-n",
      paramLabel = "K",
      converter = Numbers.Positive.class,
      description = "Distinct outputs for each line (default: 1).")
  int answers = 1;

  @Option(names = "--inverse", description = "Run the machine from its output to its input.")
  boolean inverse;

  @Option(
      names = "--tokens",
      paramLabel = "KIND",
      description =
          "What labels are: bytes of UTF-8, chars that run together, or symbols between spaces"
              + " (default: bytes if there is no symbol table and they can be, or else chars).")
  @Nullable Tokens tokens;

  @Option(
      names = "--target-tokens",
      paramLabel = "KIND",
      description = "The same for y alone, if it differs from --tokens.")
  @Nullable Tokens targetTokens;

  @Option(
      names = "--line-size-limit",
      paramLabel = "N",
      converter = Numbers.Positive.class,
      description = "The most states and arcs that one line may take (default: 20000000).")
  @Nullable Integer lineSizeLimit;

  @Option(
      names = "--size-limit",
      paramLabel = "N",
      converter = Numbers.Positive.class,
      description =
          "The most states and arcs that one operator of an expression may make (default:"
              + " 2000000).")
  @Nullable Integer sizeLimit;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Mixin FileFlags flags = FileFlags.text();

  @Override
  public void run(Console console) throws IOException {
    checkUsage(targetTokens == null || tokens != null, "--target-tokens needs --tokens");
    Fst<Double> fst = machine(console);
    Applier applier = configured(Applier.of(inverse ? Fsts.invert(fst) : fst));

    new RowStream(console, inputs, flags, threads.count)
        .lines(
            line ->
                RowStream.ranked(
                    line,
                    applier.best(line, answers).stream()
                        .map(output -> new Reading(output.text(), output.cost(), 0))
                        .toList(),
                    false));
  }

  private Fst<Double> machine(Console console) throws IOException {
    if (source.file != null) {
      checkUsage(sizeLimit == null, "--size-limit needs --regex or --script");
      return GrammarFile.read(console, source.file, name);
    }
    checkUsage(name == null, "--name needs --fst");
    long size = sizeLimit == null ? Regex.DEFAULT_SIZE_LIMIT : sizeLimit;
    if (source.script != null) {
      return flags.readShared(
          console, source.script, (in, file, options) -> Regex.read(in, file, options, size));
    }
    return Regex.compile(Objects.requireNonNull(source.regex), Map.of(), size);
  }

  private Applier configured(Applier usual) {
    Applier applier =
        tokens == null ? usual : usual.tokens(tokens, targetTokens == null ? tokens : targetTokens);
    return lineSizeLimit == null ? applier : applier.sizeLimit(lineSizeLimit);
  }

  private void checkUsage(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }
}
