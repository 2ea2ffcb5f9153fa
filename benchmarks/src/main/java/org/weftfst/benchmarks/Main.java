package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the sections named, after the checkout's folder and the data folder. */
final class Main {
  private static final List<String> SECTIONS =
      List.of(
          "ops",
          "commands",
          "memory",
          "em",
          "train",
          "kernels",
          "search",
          "rewrite",
          "correct",
          "nearest",
          "spell",
          "names",
          "pronounce",
          "lm",
          "scale");

  private Main() {}

  public static void main(String[] args) throws InterruptedException, RunnerException {
    Locale.setDefault(Locale.ROOT);
    Bench bench = new Bench(Path.of(args[0]).toAbsolutePath(), Path.of(args[1]).toAbsolutePath());
    try {
      Files.createDirectories(bench.cached(""));
      System.out.println(
          "Medians, with the range in brackets. Ratios are Weft's speed over the peer's.");
      for (String section : args.length == 2 ? SECTIONS : List.of(args).subList(2, args.length)) {
        run(bench, section);
      }
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      System.err.println("benchmarks: " + e);
      System.exit(1);
    }
  }

  private static void run(Bench bench, String section)
      throws IOException, InterruptedException, RunnerException {
    if (section.equals("scale:train")) {
      ScaleSection.runTraining(bench);
      return;
    }
    String[] parts = section.split(":", 2);
    List<Operation> operations =
        parts.length == 1 || List.of("lm", "neural", "correct").contains(parts[0])
            ? List.of(Operation.values())
            : Arrays.stream(parts[1].split(",")).map(Main::operation).toList();
    switch (parts[0]) {
      case "ops" -> OpsSection.run(bench, operations);
      case "jopenfst" -> JopenfstSection.run(bench, operations);
      case "commands" -> CommandsSection.run(bench, operations);
      case "memory" -> MemorySection.run(bench);
      case "scale" -> ScaleSection.run(bench, operations);
      case "train" -> ScaleSection.timeTraining(bench);
      case "em" -> EmSection.run(bench);
      case "kernels" -> KernelsSection.run(bench);
      case "search" -> SearchSection.run(bench);
      case "rewrite" -> RewriteSection.run(bench);
      case "correct" ->
          CorrectSection.run(bench, parts.length == 1 ? "accuracy,warm,processes" : parts[1]);
      case "nearest" -> NearestSection.run(bench);
      case "spell" -> SpellSection.run(bench);
      case "names" -> NamesSection.run(bench);
      case "pronounce" -> PronounceSection.run(bench);
      case "neural" ->
          NeuralSection.run(
              bench, parts.length == 1 ? "speed,low,medium,hebrew,cmudict" : parts[1]);
      case "lm" -> LmSection.run(bench, parts.length == 1 ? null : Path.of(parts[1]));
      default ->
          throw new IllegalArgumentException(
              "'" + section + "' is not jopenfst, neural or one of " + SECTIONS);
    }
  }

  private static Operation operation(String title) {
    List<Operation> all = List.of(Operation.values());
    return all.stream()
        .filter(operation -> operation.title().equals(title))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'"
                        + title
                        + "' is not one of "
                        + all.stream().map(Operation::title).toList()));
  }
}
