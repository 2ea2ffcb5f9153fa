package org.weftfst.cli;

import java.io.IOException;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.Numbers;
import org.weftfst.decode.Corrector;
import org.weftfst.lexicon.Lexicon;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "correct",
    description = {
      "Find the likeliest words behind each observed string.",
      "Output: y, rank, x, and the cost of p(x) p(y given x). A line with no answer gets rank 0."
    },
    footer = {
      "",
      "Example:",
      "  echo recieve | weft correct typos.weft --lexicon sample/words.txt -n 3"
    })
final class CorrectCommand implements Action {
  @Mixin ModelArgument modelFile = new ModelArgument();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "One observed string on each line.")
  String queries = Console.STANDARD;

  @Option(
      names = "--lexicon",
      required = true,
      paramLabel = "WORDS",
      description = "Lines of 'word' or 'word count'.")
  String lexicon = "";

  @Option(
      names = "-n",
      paramLabel = "K",
      converter = Numbers.Positive.class,
      description = "Answers for each line (default: 1).")
  int answers = 1;

  @Option(
      names = "--exact",
      description = "Never miss a word: the same answers as scoring them all, but slower.")
  boolean exact;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  public void run(Console console) throws IOException {
    Corrector pruned = Corrector.of(modelFile.load(console), console.read(lexicon, Lexicon::read));
    Corrector corrector = exact ? pruned.exact() : pruned;
    RowStream.ofQueries(
        console, queries, threads.count, query -> corrector.correct(query, answers));
  }
}
