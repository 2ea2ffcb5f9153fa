package org.weftfst.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.costs.CostDistance;
import org.weftfst.costs.EditCosts;
import org.weftfst.costs.Recognizer;
import org.weftfst.edit.EditModel;
import org.weftfst.fst.Fst;
import org.weftfst.internal.rows.Queries;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.pairs.Pair;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "costs",
    description = {
      "Use an edit distance whose costs you give.",
      "A table has tab-separated rows such as 'delete 1.5', 'insert e 0.5', 'substitute e r 0.2',"
          + " 'transpose 1' and 'transpose ie ei 0.5'. Substitute, insert and delete also take"
          + " substrings of up to 8 symbols: 'substitute m rn 0.2'."
    },
    footer = {
      "",
      "Example:",
      "  echo recieve | weft costs nearest lowrance-wagner --lexicon sample/words.txt"
    },
    subcommands = {
      CostsCommand.Score.class,
      CostsCommand.Align.class,
      CostsCommand.Nearest.class,
      CostsCommand.Export.class,
      CostsCommand.Derive.class
    })
final class CostsCommand {
  CostsCommand() {}

  abstract static class OnPairs implements Action {
    @Mixin CostsArgument costs = new CostsArgument();

    @Parameters(index = "1", arity = "0..1", paramLabel = "PAIRS", description = "Rows of x<TAB>y.")
    String pairs = Console.STANDARD;

    @Mixin ThreadsOption threads = new ThreadsOption();

    @Mixin FileFlags flags = FileFlags.table();

    @Mixin FileFlags costsFlags = FileFlags.table("costs");

    abstract String answer(CostDistance distance, Pair pair);

    @Override
    public void run(Console console) throws IOException {
      CostDistance distance = costs.load(console, costsFlags);
      new RowStream(console, pairs, flags, threads.count).pairs(pair -> answer(distance, pair));
    }
  }

  @Command(
      name = "score",
      description = {"Print the distance of each pair.", "Output: x, y, cost."})
  static final class Score extends OnPairs {
    @Override
    String answer(CostDistance distance, Pair pair) {
      return Console.row(
          pair.input(), pair.output(), distance.distance(pair.input(), pair.output()));
    }
  }

  @Command(
      name = "align",
      description = {
        "Print the cheapest edit script of each pair.",
        "Output: x, y, cost, edits, as from 'weft align'. 'ie:ei' and 'm:rn' are single edits."
      })
  static final class Align extends OnPairs {
    @Override
    String answer(CostDistance distance, Pair pair) {
      return AlignCommand.row(pair, distance.align(pair.input(), pair.output()));
    }
  }

  @Command(
      name = "nearest",
      description = {
        "Find the words nearest to each observed string.",
        "Output: y, rank, x, and the distance from x to y. A line with no answer gets rank 0."
      })
  static final class Nearest implements Action {
    @Mixin CostsArgument costs = new CostsArgument();

    @Mixin QueriesArgument queries = new QueriesArgument();

    @Mixin ThreadsOption threads = new ThreadsOption();

    @Option(
        names = "--lexicon",
        required = true,
        paramLabel = "WORDS",
        description =
            "Lines of 'word' or 'word count', or a Hunspell .dic. Counts only break ties.")
    String lexicon = "";

    @Option(
        names = "-n",
        paramLabel = "K",
        converter = Numbers.Positive.class,
        description = "Words for each line (default: 1).")
    int answers = 1;

    @Option(names = "--case-sensitive", description = "Treat a capital as an edit like any other.")
    boolean caseSensitive;

    @Mixin FileFlags flags = FileFlags.table();

    @Mixin FileFlags lexiconFlags = FileFlags.table("lexicon");

    @Mixin FileFlags costsFlags = FileFlags.table("costs");

    @Override
    public void run(Console console) throws IOException {
      Recognizer any =
          Recognizer.of(costs.load(console, costsFlags), lexiconFlags.lexicon(console, lexicon));
      Recognizer words = caseSensitive ? any.caseSensitive() : any;
      new RowStream(console, queries.file, flags, threads.count)
          .queries(Queries.OBSERVED, query -> words.nearest(query, answers));
    }
  }

  @Command(
      name = "export",
      description = {
        "Write costs as an OpenFst machine.",
        "It is tropical, reads x and writes y, and its symbol tables are inside."
      })
  static final class Export implements Action {
    @Mixin CostsArgument costs = new CostsArgument();

    @Option(
        names = "--alphabet",
        paramLabel = "TEXT",
        description = "Symbols to have arcs for, besides those that the table names.")
    String alphabet = "";

    @Option(
        names = {"-o", "--output"},
        required = true,
        paramLabel = "FILE",
        description = "The machine to write, or - for standard output.")
    String output = "";

    @Option(
        names = "--size-limit",
        paramLabel = "N",
        converter = Numbers.Positive.class,
        description = "The most arcs to write (default: ${DEFAULT-VALUE}).")
    int sizeLimit = (int) Fst.DEFAULT_SIZE_LIMIT;

    @Mixin FileFlags encoding = FileFlags.text();

    @Mixin FileFlags costsFlags = FileFlags.table("costs");

    @Override
    public void run(Console console) throws IOException {
      Console.checkOutput(output, costs.name);
      if (!(costs.load(console, costsFlags) instanceof EditCosts table)) {
        throw new IllegalArgumentException(
            "lowrance-wagner cannot be exported; a table with the row 'transpose<TAB>1' is close to"
                + " it");
      }
      List<String> symbols = table.tokenizer().split(alphabet);
      if (symbols.isEmpty() && table.symbols().isEmpty()) {
        throw new IllegalArgumentException(
            "these costs name no symbols; give some with --alphabet");
      }
      Fst<Double> machine = table.toFst(symbols, sizeLimit);
      console.write(output, out -> OpenFstBinary.write(machine, out));
    }
  }

  @Command(
      name = "derive",
      description = "Write a table of costs from a trained model's confusion probabilities.")
  static final class Derive implements Action {
    @Mixin ModelArgument modelFile = new ModelArgument();

    @Option(
        names = {"-o", "--output"},
        paramLabel = "FILE",
        description = "The table to write (default: standard output).")
    String output = Console.STANDARD;

    @Option(
        names = "--insertion-factor",
        paramLabel = "K",
        converter = Numbers.NonNegative.class,
        description =
            "Scales the insertions' costs; try 1 (default: the least at which no substitution costs"
                + " more than a deletion and an insertion).")
    @Nullable Double factor;

    @Override
    public void run(Console console) throws IOException {
      Console.checkOutput(output, modelFile.file);
      EditModel model = modelFile.load(console);
      if (model.inputTokenizer() != model.outputTokenizer()) {
        throw new IllegalArgumentException(
            "the model splits x and y differently, and a table of costs splits both alike");
      }
      var confusions = model.memoryless().probabilities();
      EditCosts costs =
          factor == null
              ? EditCosts.fromConfusions(confusions, model.inputTokenizer())
              : EditCosts.fromConfusions(confusions, model.inputTokenizer(), factor);
      console.write(output, costs::write);
    }
  }
}
