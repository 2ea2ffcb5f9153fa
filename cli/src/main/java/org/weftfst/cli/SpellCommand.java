package org.weftfst.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Builtin;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.cli.command.Numbers;
import org.weftfst.decode.Correction;
import org.weftfst.decode.Proofreader;
import org.weftfst.decode.Reading;
import org.weftfst.decode.Speller;
import org.weftfst.english.English;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "spell",
    description = {
      "Correct the spelling of English text, with nothing to train or download.",
      "Output: the text, byte for byte but for the corrected words."
    },
    footer = {
      "",
      "Examples:",
      "  echo 'I dont know wich one' | weft spell",
      "  weft spell letter.txt --check -n 3 --words my-words.txt"
    })
final class SpellCommand implements Action {
  private static final int FOUND_ERRORS = 3;

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The text.")
  String file = Console.STANDARD;

  @Option(
      names = "--check",
      description =
          "Change nothing, and list rows of line, column, word and suggestions. Exit status 3 if"
              + " there is any.")
  boolean check;

  @Option(
      names = "-n",
      paramLabel = "K",
      converter = Numbers.Positive.class,
      description = "With --check: the most suggestions for a word, up to 10 (default: 1).")
  @Nullable Integer suggestions;

  @Option(
      names = "--words",
      paramLabel = "FILE",
      description = "More words to accept and to correct to, one a line. It may be repeated.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "The edit model (default: ${DEFAULT-VALUE}).")
  String model = Builtin.ENGLISH;

  @Option(
      names = "--lexicon",
      paramLabel = "WORDS",
      description = "The words to correct to, or a Hunspell .dic (default: ${DEFAULT-VALUE}).")
  String lexicon = Builtin.ENGLISH;

  @Option(
      names = "--lm",
      paramLabel = "ARPA",
      description = "The language model (default: ${DEFAULT-VALUE}).")
  String language = Builtin.ENGLISH;

  @Mixin FileFlags flags = FileFlags.text();

  @Mixin FileFlags lexiconFlags = FileFlags.table("lexicon");

  private boolean foundErrors;

  @Override
  public void run(Console console) throws IOException {
    if (suggestions != null && !check) {
      throw new ParameterException(spec.commandLine(), "-n needs --check");
    }
    console.read(
        file,
        (in, name) -> {
          Proofreader reader = speller(console).proofreader();
          RawLines lines = new RawLines(in, name, flags.shared(console).fallbackEncoding());
          console.write(
              Console.STANDARD, out -> proofread(reader, lines, new BufferedOutputStream(out)));
          return name;
        });
  }

  private Speller speller(Console console) throws IOException {
    List<String> added = new ArrayList<>();
    for (String list : words) {
      added.addAll(flags.lexicon(console, list).words());
    }
    Speller speller =
        Stream.of(model, language, lexicon).allMatch(Builtin::isEnglish)
            ? English.speller()
            : Speller.of(
                ModelArgument.load(console, model),
                flags.languageModel(console, language),
                lexiconFlags.lexicon(console, lexicon));
    return speller.withWords(added);
  }

  private void proofread(Proofreader reader, RawLines lines, OutputStream out) throws IOException {
    try {
      out.write(check ? new byte[0] : lines.byteOrderMark);
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<Correction> corrections = reader.check(line);
        if (check) {
          for (Correction each : corrections) {
            out.write(row(lines, each).getBytes(UTF_8));
            foundErrors = true;
          }
        } else {
          lines.write(corrections, out);
        }
        if (lines.mayBlock()) {
          out.flush();
        }
      }
    } finally {
      out.flush();
    }
  }

  private String row(RawLines lines, Correction correction) {
    return Console.row(
        Stream.concat(
                Stream.of(lines.number, lines.column(correction.start()), correction.original()),
                correction.suggestions().stream()
                    .limit(suggestions == null ? 1 : suggestions)
                    .map(Reading::text))
            .toArray());
  }

  @Override
  public int exitStatus() {
    return foundErrors ? FOUND_ERRORS : 0;
  }
}
