package org.weftfst.cli;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.decode.Reading;
import org.weftfst.decode.Rewriter;
import org.weftfst.edit.EditModel;
import org.weftfst.internal.rows.Queries;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "transduce",
    description = {
      "Find the likeliest outputs of each input, with no lexicon.",
      "Output: x, rank, y, and the cost that 'weft score' gives the pair, or for an ngram model the"
          + " mean of its two directions, and for a neural model that of its networks and n-grams;"
          + " a length model weighs the lengths too. Capitals and apostrophes that training never"
          + " saw are read, and scored, in the form that it did see, unless --case-sensitive. A"
          + " line with no answer gets rank 0."
    },
    footer = {"", "Example:", "  echo receive | weft transduce typos.weft -n 5"})
final class TransduceCommand implements Action {
  private static final int MOST_FOR_MASS = 100;

  @Mixin ModelArgument modelFile = new ModelArgument();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "One input string on each line.")
  String inputs = Console.STANDARD;

  @Option(
      names = "-n",
      paramLabel = "K",
      converter = Numbers.Positive.class,
      description = "Answers for each line (default: 1, or with --mass up to 100).")
  @Nullable Integer answers;

  @Option(names = "--posteriors", description = "Add a column with p(y given x).")
  boolean posteriors;

  @Option(
      names = "--mass",
      paramLabel = "P",
      converter = Share.class,
      description = "Stop once the answers' probabilities add up to P.")
  @Nullable Double mass;

  /** Refuses what {@link Rewriter#posteriors} would, as bad usage. */
  static final class Share implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double share = new Numbers.NonNegative().convert(text);
      if (share == 0 || share > 1) {
        throw new TypeConversionException("'" + text + "' is not above 0 and at most 1");
      }
      return share;
    }
  }

  @Option(names = "--inverse", description = "Run an ngram model from y to x.")
  boolean inverse;

  @Option(names = "--case-sensitive", description = "Read a capital as a symbol like any other.")
  boolean caseSensitive;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Mixin FileFlags flags = FileFlags.table();

  @Override
  public void run(Console console) throws IOException {
    EditModel model = modelFile.load(console);
    EditModel used = inverse ? ModelArgument.inverse(model) : model;
    Set<String> warned = Sets.newConcurrentHashSet();
    Rewriter rewriter = caseSensitive ? Rewriter.of(used).caseSensitive() : Rewriter.of(used);
    new RowStream(console, inputs, flags, threads.count)
        .strings(
            Queries.INPUTS,
            input -> {
              for (String symbol : rewriter.unseenSymbols(input)) {
                if (warned.add(symbol)) {
                  console.note(
                      "weft: training never saw the symbol \""
                          + symbol
                          + "\"; it may be copied or left out");
                }
              }
              return RowStream.ranked(input, outputs(rewriter, input), posteriors);
            });
  }

  private List<Reading> outputs(Rewriter rewriter, String input) {
    int most = answers != null ? answers : mass == null ? 1 : MOST_FOR_MASS;
    return posteriors || mass != null
        ? rewriter.posteriors(input, most, mass == null ? 1 : mass)
        : Lists.transform(rewriter.rewrite(input, most), y -> new Reading(y.text(), y.cost(), 0));
  }
}
