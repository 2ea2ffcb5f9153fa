package org.weftfst.cli.command;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Registers only the subcommand in use: picocli's reflection takes most of a short run. */
public final class Subcommands {
  private Subcommands() {}

  /** Adds the command that the first argument names, or all if it names none. */
  public static void add(CommandLine parent, List<String> args, List<? extends Class<?>> all) {
    for (Class<?> type : all) {
      if (!args.isEmpty() && type.getAnnotation(Command.class).name().equals(args.get(0))) {
        parent.addSubcommand(type);
        return;
      }
    }
    boolean onlyListed = args.equals(List.of("--help")) || args.equals(List.of("-h"));
    for (Class<?> type : all) {
      parent.addSubcommand(onlyListed ? summary(type.getAnnotation(Command.class)) : type);
    }
  }

  private static CommandSpec summary(Command command) {
    CommandSpec spec = CommandSpec.create().name(command.name());
    spec.usageMessage().description(command.description());
    return spec;
  }
}
