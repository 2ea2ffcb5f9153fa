package org.weftfst.cli;

import com.google.common.base.Preconditions;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.util.Set;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.decode.Rewriter;
import org.weftfst.edit.EditModel;
import org.weftfst.internal.rows.Queries;
import org.weftfst.internal.unicode.Spellings;
import org.weftfst.symbols.Tokenizer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "transduce",
    description = {
      "Find the likeliest outputs of each input, with no lexicon.",
      "Output: x, rank, y, and the cost that 'weft score' gives the pair, or for an ngram model the"
          + " mean of its two directions; a length model weighs the lengths too. A line with no"
          + " answer gets rank 0."
    },
    footer = {"", "Example:", "  echo receive | weft transduce typos.weft -n 5"})
final class TransduceCommand implements Action {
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
      description = "Answers for each line (default: 1).")
  int answers = 1;

  @Option(names = "--inverse", description = "Run an ngram model from y to x.")
  boolean inverse;

  @Option(names = "--case-sensitive", description = "Read a capital as a symbol like any other.")
  boolean caseSensitive;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Mixin FileFlags flags = FileFlags.table();

  @Override
  public void run(Console console) throws IOException {
    EditModel model = modelFile.load(console);
    Preconditions.checkArgument(
        !inverse || model.has(EditModel.Property.INVERTIBLE),
        "--inverse needs an ngram model; train others with --swap");
    EditModel used = inverse ? model.inverse() : model;
    Rewriter rewriter = caseSensitive ? Rewriter.of(used).caseSensitive() : Rewriter.of(used);
    Set<String> warned = Sets.newConcurrentHashSet();
    new RowStream(console, inputs, flags, threads.count)
        .queries(
            Queries.INPUTS,
            input -> {
              boolean literal = caseSensitive || used.inputTokenizer() != Tokenizer.CHARS;
              for (String symbol :
                  used.inputTokenizer()
                      .split(
                          literal ? input : Spellings.within(used.inputSymbols(), input).get(0))) {
                if (used.inputSymbols().find(symbol) < 0 && warned.add(symbol)) {
                  console.note(
                      "weft: training never saw the symbol \""
                          + symbol
                          + "\"; it may be copied or left out");
                }
              }
              return rewriter.rewrite(input, answers);
            });
  }
}
