package org.weftfst.cli.command;

import java.io.IOException;

/** A command whose arguments have been parsed into its fields. */
public interface Action {
  void run(Console console) throws IOException;

  /** Returns the exit status after a run that threw nothing. */
  default int exitStatus() {
    return 0;
  }
}
