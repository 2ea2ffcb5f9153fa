package org.weftfst.cli.fst;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.fst.Fst;
import org.weftfst.io.ArcType;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.io.OpenFstBinary.Typed;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A subcommand of {@code weft fst}. */
abstract class Operation implements Action {
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--fst_field_separator",
      paramLabel = "CHARS",
      description = "What parts the fields of a text (default: tab and space).")
  String separators = "\t ";

  /** Refuses flags that cannot be honoured. No input has been read yet. */
  void checkFlags() {}

  abstract void execute(Console console) throws IOException;

  @Override
  public final void run(Console console) throws IOException {
    checkFlags();
    execute(console);
  }

  final void checkUsage(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }

  final void checkChoice(String flag, String value, String... supported) {
    checkUsage(
        List.of(supported).contains(value),
        flag + "=" + value + " is not supported, only " + String.join(", ", supported));
  }

  /** Returns whether a choice is {@code on}, by its flag or by the switch that it replaced. */
  final boolean chosen(String flag, String value, String on, String oldFlag, boolean old) {
    checkUsage(
        !given(flag) || !given(oldFlag) || old == value.equals(on),
        flag + " and " + oldFlag + " disagree");
    return old || value.equals(on);
  }

  final boolean given(String flag) {
    return spec.commandLine().getParseResult().hasMatchedOption(flag);
  }

  static Typed read(Console console, String file) throws IOException {
    // A file's length lets the reader make its arrays once, at their full size.
    return console.read(
        file,
        (in, name) ->
            !file.equals(Console.STANDARD) && Files.isRegularFile(Path.of(file))
                ? OpenFstBinary.readTyped(Path.of(file))
                : OpenFstBinary.readTyped(in, name));
  }

  /** Reads a machine that must have another's arc type. */
  static Typed readLike(Typed first, Console console, String file) throws IOException {
    Typed second = read(console, file);
    checkArgument(
        first.arcType() == second.arcType(),
        "the machines have different arc types, %s and %s",
        first.arcType(),
        second.arcType());
    return second;
  }

  static void write(Console console, String file, Fst<Double> fst, ArcType type)
      throws IOException {
    console.write(file, out -> OpenFstBinary.write(fst, type, out));
  }
}
