package org.weftfst.cli;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.weftfst.fst.StoredFst;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.testing.Shell;

/** A folder in which both {@code weft fst} and OpenFst's tools run. A file's name starts with @. */
record FstFolder(Path path) {
  /** Runs {@code weft fst} with some text as standard input. */
  Run weft(String input, String command) {
    List<String> args = new ArrayList<>(List.of("fst"));
    Splitter.on(' ')
        .omitEmptyStrings()
        .split(command)
        .forEach(arg -> args.add(arg.replace("@", path + "/")));
    return Run.weft(input, args.toArray());
  }

  /** Runs {@code weft fst}, which must succeed, and returns its output. */
  String weft(String command) {
    Run run = weft("", command);
    Assertions.assertEquals(0, run.status(), command + ": " + run.err());
    return run.out();
  }

  /** Compiles a machine whose lines are separated by slashes. */
  void compile(String name, String flags, String lines) {
    weft(lines.replace('/', '\n'), "compile " + flags + " - @" + name).succeeds();
  }

  /** Runs OpenFst's tools, some of which loop for ever on some input unless they are stopped. */
  String shell(String script) {
    return Shell.run(path, "ulimit -t 20; " + script.replace("@", ""));
  }

  StoredFst<Double> machine(String name) {
    try {
      return OpenFstBinary.read(path.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String text(String name) throws IOException {
    return Files.readString(path.resolve(name));
  }
}
