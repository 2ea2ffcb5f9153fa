package org.weftfst.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.internal.files.Lines;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.Tokenizer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "lm",
    description = {
      "Estimate an n-gram language model from text.",
      "It is smoothed with modified Kneser-Ney, and written in ARPA format."
    },
    footer = {"", "Example:", "  weft lm book.txt --order 3 -o book.arpa.gz"},
    subcommands = {
      LmCommand.Score.class,
      LmCommand.Compile.class,
      LmCommand.Prune.class,
      LmCommand.Export.class
    })
final class LmCommand implements Action {
  @Parameters(arity = "0..1", paramLabel = "TEXT", description = "A sentence on each line.")
  String text = Console.STANDARD;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file to write, gzipped if it ends in .gz (default: standard output).")
  String output = Console.STANDARD;

  @Option(
      names = "--order",
      paramLabel = "N",
      converter = Numbers.Positive.class,
      description = "The longest n-gram (default: ${DEFAULT-VALUE}).")
  int order = 3;

  @Option(
      names = "--tokens",
      paramLabel = "HOW",
      description = "How a line splits into symbols: spaces (default) or chars.")
  Tokenizer tokens = Tokenizer.SPACES;

  @Mixin FileFlags flags = FileFlags.text();

  @Override
  public void run(Console console) throws IOException {
    Console.checkOutput(output, text);
    LanguageModel model =
        flags.read(
            console, text, (in, name, how) -> LanguageModel.estimate(in, name, tokens, order, how));
    write(model, output, console);
  }

  private static void write(LanguageModel model, String output, Console console)
      throws IOException {
    if (!output.equals(Console.STANDARD)) {
      model.write(Path.of(output));
    } else {
      console.write(output, model::write);
    }
  }

  /** A command that uses a model. */
  abstract static class WithModel implements Action {
    @Spec CommandSpec spec = CommandSpec.create();

    @Parameters(
        index = "0",
        paramLabel = "ARPA",
        description = "The model: an ARPA file or a compiled one, gzipped or not.")
    String file = "";

    @Mixin FileFlags flags = FileFlags.text();

    LanguageModel load(Console console) throws IOException {
      CommandLine command = spec.commandLine();
      if (!command.getParent().getParseResult().matchedArgs().isEmpty()) {
        throw new ParameterException(command, "arguments go after '" + spec.name() + "'");
      }
      return flags.languageModel(console, file);
    }
  }

  @Command(
      name = "score",
      description = {"Print the cost of each line.", "Output: line, cost."})
  static final class Score extends WithModel {
    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "TEXT",
        description = "A sentence on each line.")
    String text = Console.STANDARD;

    @Option(
        names = "--tokens",
        paramLabel = "HOW",
        description = "chars or spaces (default: as the model's own text was split).")
    @Nullable Tokenizer tokens;

    @Override
    public void run(Console console) throws IOException {
      LanguageModel model = load(console);
      flags.readShared(
          console, text, (in, name, how) -> score(model, new Lines(in, name, how), console));
    }

    private long score(LanguageModel model, Lines lines, Console console) throws IOException {
      for (String line = lines.next(); line != null; line = lines.next()) {
        try {
          List<String> words = tokens == null ? model.split(line) : tokens.split(line);
          console.text.write(Console.row(line.replace('\t', ' '), model.cost(words)));
        } catch (IllegalArgumentException e) {
          throw lines.error(Failures.describe(e));
        }
        if (!lines.ready()) {
          console.text.flush();
        }
      }
      return lines.number();
    }
  }

  @Command(
      name = "compile",
      description = {
        "Write a language model in a binary form that is small and opens at once.",
        "Any ARPA argument takes it. Rounding changes a word's cost by at most order / 512."
      })
  static final class Compile extends WithModel {
    @Option(
        names = {"-o", "--output"},
        required = true,
        paramLabel = "FILE",
        description = "The file to write, or - for standard output.")
    String output = "";

    @Override
    public void run(Console console) throws IOException {
      Console.checkOutput(output, file);
      LanguageModel model = load(console);
      if (output.equals(Console.STANDARD)) {
        console.write(output, model::save);
      } else {
        model.save(Path.of(output));
      }
    }
  }

  @Command(
      name = "prune",
      description = {
        "Remove the n-grams that matter least, by relative entropy.",
        "Give --threshold or --ngrams. The smaller model is written in ARPA format."
      },
      footer = {"", "Example:", "  weft lm prune big.arpa --ngrams 1000000 -o small.arpa"})
  static final class Prune extends WithModel {
    @Option(
        names = "--threshold",
        paramLabel = "T",
        converter = Numbers.NonNegative.class,
        description =
            "Remove each n-gram whose loss raises perplexity by under this share, as 1e-7.")
    @Nullable Double threshold;

    @Option(
        names = "--ngrams",
        paramLabel = "N",
        converter = Numbers.Positive.class,
        description = "Keep this many n-grams, all the 1-grams among them.")
    int ngrams;

    @Option(
        names = {"-o", "--output"},
        paramLabel = "FILE",
        description = "The file to write, gzipped if it ends in .gz (default: standard output).")
    String output = Console.STANDARD;

    @Override
    public void run(Console console) throws IOException {
      if ((threshold == null) == (ngrams == 0)) {
        throw new ParameterException(spec.commandLine(), "give either --threshold or --ngrams");
      }
      Console.checkOutput(output, file);
      LanguageModel model = load(console);
      LanguageModel pruned = threshold == null ? model.pruneToSize(ngrams) : model.prune(threshold);
      write(pruned, output, console);
      console.note("kept " + pruned.ngramCount() + " of " + model.ngramCount() + " n-grams");
    }
  }

  @Command(
      name = "export",
      description = {
        "Write a language model as an OpenFst acceptor.",
        "Its arc type is log64, it backs off by epsilons, and its symbol tables are inside."
      })
  static final class Export extends WithModel {
    @Option(
        names = {"-o", "--output"},
        required = true,
        paramLabel = "FILE",
        description = "The file to write, or - for standard output.")
    String output = "";

    @Override
    public void run(Console console) throws IOException {
      Console.checkOutput(output, file);
      LanguageModel model = load(console);
      console.write(output, out -> OpenFstBinary.write(model.toFstWithEpsilons(), out));
    }
  }
}
