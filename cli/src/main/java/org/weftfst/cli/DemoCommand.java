package org.weftfst.cli;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Evaluation;
import org.weftfst.draw.Dot;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Learn from real typos, correct others, and compare with Levenshtein.")
final class DemoCommand implements Action {
  private static final int ROWS = 8;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "The drawing to write (default: weft-demo.svg, or weft-demo.dot without Graphviz).")
  @Nullable Path drawing;

  @Override
  public void run(Console console) throws IOException {
    List<Pair> training = sample("typos.train.tsv", Pairs::read);
    List<Pair> test = sample("typos.test.tsv", Pairs::read);
    Lexicon lexicon = sample("words.txt", Lexicon::read);
    say(console, "Learning from %,d typos that the codespell project collected.", training.size());
    ConditionalModel model =
        ConditionalModel.trainer().listener(new TrainingDisplay(console.status)).train(training);
    console.status.clear();
    String learned = model.describe(3);
    console.text.append(learned.substring(learned.indexOf('\n') + 1));

    say(
        console,
        "%nCorrecting %,d typos of other words, against %,d words from SCOWL.%n",
        test.size(),
        lexicon.words().size());
    Corrector corrector = Corrector.of(model, lexicon);
    NearestWords nearest = new NearestWords(lexicon);
    List<Pair> disputed =
        test.parallelStream()
            .filter(pair -> !nearest.to(pair.output()).contains(best(corrector, pair)))
            .toList();
    say(
        console,
        "Some of the %d on which Weft and Levenshtein distance disagree:",
        disputed.size());
    say(console, "  %-16s%-16s%-16s%s", "typed", "intended", "Weft", "Levenshtein");
    for (int row = 0; row < ROWS; row++) {
      Pair pair = disputed.get(row * disputed.size() / ROWS);
      say(
          console,
          "  %-16s%-16s%-16s%s",
          pair.output(),
          pair.input(),
          best(corrector, pair),
          String.join(" or ", nearest.to(pair.output())));
    }
    say(console, "%nThe intended word comes first:");
    say(
        console,
        "  %5.1f%%  Weft",
        100 * Evaluation.of(model, test).correctionAccuracy(corrector, 1));
    say(console, "  %5.1f%%  Levenshtein, then the commoner word", 100 * nearest.accuracy(test));

    say(
        console,
        "%nThe ways to type \"the\" as \"teh\" are drawn in %s",
        draw(console, model.drawing("the", "teh")));
    say(console, "Next: weft train --help");
  }

  private static String best(Corrector corrector, Pair pair) {
    return corrector.correct(pair.output(), 1).get(0).text();
  }

  private Path draw(Console console, Dot dot) throws IOException {
    Path file = drawing == null ? Path.of("weft-demo.svg") : drawing;
    try {
      dot.render(file);
    } catch (IOException e) {
      if (drawing != null) {
        throw e;
      }
      console.note("weft: " + Failures.describe(e));
      file = Path.of("weft-demo.dot");
      dot.render(file);
    }
    return file;
  }

  private static <T> T sample(String name, Console.Reader<T> reader) throws IOException {
    try (InputStream in =
        requireNonNull(DemoCommand.class.getResourceAsStream("sample/" + name), name)) {
      return reader.read(in, name);
    }
  }

  @FormatMethod
  private static void say(Console console, String format, Object... values) throws IOException {
    console.status.clear();
    console
        .text
        .append(String.format(Locale.ROOT, format, values))
        .append(System.lineSeparator())
        .flush();
  }
}
