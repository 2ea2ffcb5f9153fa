package org.weftfst.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Console;
import org.weftfst.fst.Fst;
import org.weftfst.io.OpenFstBinary;

/** Reads the machine that {@code rewrite --fst} names. */
final class GrammarFile {
  private GrammarFile() {}

  static Fst<Double> read(Console console, String file, @Nullable String key) throws IOException {
    com.google.common.base.Preconditions.checkArgument(
        key == null, "%s: is one machine, so --name has nothing to choose", file);
    return console.read(file, OpenFstBinary::read);
  }
}
