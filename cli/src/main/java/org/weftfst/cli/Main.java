package org.weftfst.cli;

import com.google.common.util.concurrent.ExecutionError;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.StatusLine;
import org.weftfst.cli.command.Subcommands;
import org.weftfst.cli.fst.FstCommand;
import org.weftfst.internal.files.TemporaryFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point: runs a command, and turns whatever goes wrong into one line and an exit status.
 */
@Command(
    name = "weft",
    description = "Learn string edit models from pairs, and use them to score, align and correct.",
    footer = {
      "",
      "Results are tab-separated rows on standard output. An input file left out, or '-', is"
          + " standard input. A cost is a negative natural log. Exit status: 0 done, 1 bad input, 2"
          + " bad usage. Try 'weft demo' first."
    },
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true)
public final class Main {
  private static final int BAD_INPUT = 1;
  private static final int BAD_USAGE = 2;

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "weft "
            + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }

  private Main() {}

  static CommandLine commandsFor(List<String> args) {
    CommandLine root = new CommandLine(new Main());
    Subcommands.add(
        root,
        args,
        List.of(
            DemoCommand.class,
            SpellCommand.class,
            TrainCommand.class,
            MixCommand.class,
            ScoreCommand.class,
            AlignCommand.class,
            CorrectCommand.class,
            TransduceCommand.class,
            RewriteCommand.class,
            EvalCommand.class,
            InspectCommand.class,
            ExportCommand.class,
            DrawCommand.class,
            CostsCommand.class,
            ClassifierCommand.class,
            LmCommand.class,
            FarCommand.class,
            FstCommand.class));
    if (root.getSubcommands().size() > 1 || args.contains("help")) {
      root.addSubcommand(CommandLine.HelpCommand.class);
    }
    FstCommand.addOperations(root, args);
    return root.setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** Runs the command that the arguments name, and exits with its status. */
  public static void main(String[] args) {
    // Otherwise picocli loads the classes of Groovy, dates and SQL, in case an option has them.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::abandon));
    // Otherwise a worker out of memory between tasks would print a trace, or hang the command.
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> die(failure));
    System.exit(
        run(
            new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                System.err,
                StatusLine.onTerminal()),
            args));
  }

  private static synchronized void die(Throwable failure) {
    try {
      System.err.println("weft: " + Failures.describe(failure));
    } finally {
      System.exit(BAD_INPUT);
    }
  }

  static int run(Console console, String... args) {
    CommandLine commands = commandsFor(List.of(args));
    commands.setExpandAtFiles(false).setOut(new PrintWriter(console.text)).setErr(console.err);

    if (Arrays.stream(args).anyMatch(arg -> arg.contains("\uFFFD"))) {
      console.error(
          "an argument has characters that this locale cannot read; use a UTF-8 one, as with"
              + " LC_ALL=C.UTF-8");
      return BAD_USAGE;
    }
    try {
      try {
        return execute(commands.parseArgs(args), console);
      } finally {
        console.finish();
      }
    } catch (ParameterException e) {
      console.error(usageMessage(e));
      return BAD_USAGE;
    } catch (IOException | RuntimeException | VirtualMachineError | ExecutionError e) {
      if (Failures.isClosedPipe(e)) {
        return 0;
      }
      console.error(Failures.describe(e));
      return BAD_INPUT;
    }
  }

  private static int execute(ParseResult parsed, Console console) throws IOException {
    if (CommandLine.executeHelpRequest(parsed) != null) {
      return 0;
    }
    var chain = parsed.asCommandLineList();
    CommandLine last = chain.get(chain.size() - 1);
    if (!(last.getCommand() instanceof Action action)) {
      last.usage(console.err);
      return BAD_USAGE;
    }
    action.run(console);
    return action.exitStatus();
  }

  private static String usageMessage(ParameterException e) {
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()
        && !e.getCommandLine().getSubcommands().isEmpty()) {
      message = "there is no command '" + unmatched.getUnmatched().get(0) + "'";
    }
    return message + "; see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
  }
}
