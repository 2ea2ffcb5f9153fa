package org.weftfst.cli.fst;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The parent of the operations, which are added only when needed since each takes time to load. */
@Command(
    name = FstCommand.NAME,
    description = {
      "Run an operation on OpenFst files.",
      "'weft fst OP' takes the files and common flags of OpenFst's fstOP."
    },
    footer = {
      "",
      "Example:",
      "  weft fst compose a.fst b.fst | weft fst shortestpath | weft fst print"
    })
public final class FstCommand {
  static final String NAME = "fst";

  FstCommand() {}

  /** Gives a root's {@code fst} command the operations that parsing some arguments can call for. */
  public static void addOperations(CommandLine root, List<String> args) {
    int at = args.indexOf(NAME);
    if (at < 0) {
      return;
    }
    List<Class<? extends Operation>> all = operations();
    Optional<Class<? extends Operation>> named =
        all.stream()
            .filter(
                type ->
                    at + 1 < args.size()
                        && type.getAnnotation(Command.class).name().equals(args.get(at + 1)))
            .findFirst();
    CommandLine fst = Objects.requireNonNull(root.getSubcommands().get(NAME));
    for (Class<? extends Operation> type : named.isPresent() ? List.of(named.get()) : all) {
      fst.addSubcommand(type);
    }
    fst.setOverwrittenOptionsAllowed(true).registerConverter(boolean.class, FstCommand::truth);
  }

  private static boolean truth(String text) {
    return switch (text) {
      case "true", "1", "" -> true;
      case "false", "0" -> false;
      default ->
          throw new CommandLine.TypeConversionException("'" + text + "' is not true or false");
    };
  }

  private static List<Class<? extends Operation>> operations() {
    return List.of(
        Compile.class,
        Print.class,
        Info.class,
        Draw.class,
        Combining.Compose.class,
        Combining.Intersect.class,
        Combining.Difference.class,
        Combining.Union.class,
        Combining.Concat.class,
        Reshaping.Closure.class,
        Reshaping.Invert.class,
        Reshaping.Project.class,
        Reshaping.Reverse.class,
        Reshaping.Connect.class,
        Reshaping.ArcSort.class,
        Reshaping.TopSort.class,
        Optimizing.RmEpsilon.class,
        Optimizing.Determinize.class,
        Optimizing.Minimize.class,
        Optimizing.Optimize.class,
        Optimizing.Push.class,
        Searching.Prune.class,
        Searching.ShortestPath.class,
        Searching.ShortestDistance.class,
        Searching.RandGen.class,
        Equivalent.class);
  }
}
