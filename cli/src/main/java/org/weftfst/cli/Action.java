package org.weftfst.cli;

import java.io.IOException;

/** A command whose arguments have been parsed into its fields. */
interface Action {
  void run(Console console) throws IOException;
}
