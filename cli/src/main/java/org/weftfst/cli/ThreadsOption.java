package org.weftfst.cli;

import org.weftfst.cli.command.Numbers;
import org.weftfst.internal.parallel.Workers;
import picocli.CommandLine.Option;

/** The {@code --threads} flag. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Numbers.Positive.class,
      order = 100,
      description = "Threads to use (default: all cores). Results do not depend on it.")
  int count = Workers.allCores();
}
