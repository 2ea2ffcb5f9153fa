package org.weftfst.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** A line of progress that is redrawn in place on a terminal, and not shown otherwise. */
public final class StatusLine {
  private static final int BAR_WIDTH = 24;
  private static final String ERASE = "\r\u001b[K";

  private final PrintWriter err;
  private final boolean terminal;
  private boolean shown;

  StatusLine(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  /**
   * Returns whether standard error is a terminal. Java can only tell for input and output together,
   * so Linux is asked first.
   */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  public static boolean onTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }

  public void bar(double done, String text) {
    int filled = (int) Math.round(BAR_WIDTH * Math.max(0, Math.min(1, done)));
    show("[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + text);
  }

  public void show(String text) {
    if (terminal) {
      err.print(ERASE + text);
      err.flush();
      shown = true;
    }
  }

  public void clear() {
    if (shown) {
      err.print(ERASE);
      err.flush();
      shown = false;
    }
  }
}
