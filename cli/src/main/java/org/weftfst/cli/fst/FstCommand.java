package org.weftfst.cli.fst;

import java.util.List;
import org.weftfst.cli.command.Subcommands;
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
    CommandLine fst = root.getSubcommands().get(NAME);
    if (at < 0 || fst == null) {
      return;
    }
    Subcommands.add(fst, args.subList(at + 1, args.size()), operations());
    fst.setOverwrittenOptionsAllowed(true).registerConverter(boolean.class, new Truth());
  }

  /** A lambda here would keep all of picocli's converters out of the JVM's archive of classes. */
  private static final class Truth implements CommandLine.ITypeConverter<Boolean> {
    @Override
    public Boolean convert(String text) {
      return switch (text) {
        case "true", "1", "" -> true;
        case "false", "0" -> false;
        default ->
            throw new CommandLine.TypeConversionException("'" + text + "' is not true or false");
      };
    }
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
        Optimizing.Disambiguate.class,
        Optimizing.Minimize.class,
        Optimizing.Optimize.class,
        Optimizing.Push.class,
        Optimizing.Synchronize.class,
        Optimizing.EpsNormalize.class,
        Searching.Prune.class,
        Searching.ShortestPath.class,
        Searching.ShortestDistance.class,
        Searching.RandGen.class,
        Equivalent.class,
        Isomorphic.class);
  }
}
