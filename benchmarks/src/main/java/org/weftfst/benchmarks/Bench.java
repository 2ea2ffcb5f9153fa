package org.weftfst.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Where a run's files are, and how it starts other programs. */
record Bench(Path root, Path data) {
  /** What a program printed, and how long it took. */
  record Run(List<String> lines, double seconds) {}

  Path cached(String name) {
    return root.resolve("benchmarks/target/cache").resolve(name);
  }

  Path spelling(String name) {
    return data.resolve("spelling").resolve(name);
  }

  String weft() {
    return root.resolve("weft").toString();
  }

  /** Runs a program in the cache folder. */
  Run run(List<String> command) throws IOException, InterruptedException {
    return run(command, Path.of("/dev/null"));
  }

  Run run(List<String> command, Path input) throws IOException, InterruptedException {
    File out = cached("stdout").toFile();
    File errors = cached("stderr").toFile();
    ProcessBuilder program =
        new ProcessBuilder(command)
            .directory(cached("").toFile())
            .redirectInput(input.toFile())
            .redirectOutput(out)
            .redirectError(errors);
    long start = System.nanoTime();
    if (program.start().waitFor() != 0) {
      throw new IOException(
          String.join(" ", command) + " failed: " + Files.readString(errors.toPath()));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Run(Files.readAllLines(out.toPath()), seconds);
  }

  /** Returns the words to put before a command, for {@link #peakMebibytes} under this name. */
  static List<String> notingMemory(String name) {
    return List.of("time", "-f", "%M", "-o", name + ".kib");
  }

  double peakMebibytes(String name) throws IOException {
    return Double.parseDouble(Files.readString(cached(name + ".kib"))) / 1024;
  }

  static void require(String program, String debianPackage) throws IOException {
    if (find(program).isEmpty()) {
      throw new IOException(program + " is missing: install Debian's " + debianPackage);
    }
  }

  static Optional<Path> find(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Names the OpenFst that a file is part of. Only the package manager knows its version. */
  String openFst(Path file) throws IOException, InterruptedException {
    String query =
        """
        owner=$(dpkg-query -S "$0") && dpkg-query -W -f '${source:Upstream-Version}' "${owner%%:*}" ||
          echo "of unknown version, at $0"
        """;
    return "OpenFst "
        + run(List.of("sh", "-c", query, file.toRealPath().toString())).lines().get(0);
  }

  /** Returns the path of a C++ program, compiled unless it is newer than its source. */
  String compiled(String name, String... flags) throws IOException, InterruptedException {
    return compiled(root.resolve("benchmarks/src/main/cpp/" + name + ".cc"), flags);
  }

  String compiled(Path source, String... flags) throws IOException, InterruptedException {
    String name = source.getFileName().toString().replace(".cc", "");
    Path binary = cached(name);
    if (binary.toFile().lastModified() < source.toFile().lastModified()) {
      require("g++", "g++");
      List<String> command =
          new ArrayList<>(
              List.of("g++", "-std=c++17", "-O3", "-DNDEBUG", source.toString(), "-o", name));
      command.addAll(List.of(flags));
      run(command);
    }
    return binary.toString();
  }

  /** Returns a model's file, trained by the weft command unless it is there. */
  Path model(String name, Path pairs, String... flags) throws IOException, InterruptedException {
    Path file = cached(name + ".weft");
    if (!Files.exists(file)) {
      System.err.println("training " + file);
      List<String> command =
          new ArrayList<>(List.of(weft(), "train", pairs.toString(), "-o", file.toString()));
      command.addAll(List.of(flags));
      run(command);
    }
    return file;
  }

  Path conditionalModel() throws IOException, InterruptedException {
    return model("conditional", spelling("typos.train.tsv"), "--model", "conditional");
  }
}
