package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Whole processes: the operations against OpenFst's tools, their memory, and starting up. */
final class CommandsSection {
  private static final int RUNS = 5;

  private CommandsSection() {}

  static void run(Bench bench, List<Operation> operations)
      throws IOException, InterruptedException {
    Bench.require("fstcompose", "libfst-tools");
    Bench.require("time", "time");
    Workloads.build(bench);
    String model = bench.conditionalModel().toString();
    Files.writeString(bench.cached("pair.tsv"), "receive\trecieve\n");
    Table.heading("Commands, whole process", bench.openFst(Bench.find("fstcompose").orElseThrow()));
    startUp(bench, "weft --help", List.of(bench.weft(), "--help"));
    startUp(bench, "score one pair", List.of(bench.weft(), "score", model, "pair.tsv"));
    Map<Operation, Double> ratios = new EnumMap<>(Operation.class);
    for (Operation operation : operations) {
      ratios.put(operation, compare(bench, operation));
    }
    Table.geometricMean(ratios, "");
  }

  private static void startUp(Bench bench, String title, List<String> command)
      throws IOException, InterruptedException {
    bench.run(command);
    List<Double> samples = new ArrayList<>();
    for (int run = 0; run < 5; run++) {
      samples.add(bench.run(command).seconds());
    }
    Table.row(title, new Times(samples).toString(), "", "", "≤ 300 ms");
  }

  private static double compare(Bench bench, Operation operation)
      throws IOException, InterruptedException {
    List<Double> weft = new ArrayList<>();
    List<Double> peer = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      peer.add(bench.run(command(bench, operation, "peer")).seconds());
      weft.add(bench.run(command(bench, operation, "weft")).seconds());
    }
    if (operation != Operation.READ) {
      Agreement.check(operation, bench.cached("weft.out"), bench.cached("peer.out"));
    }
    Times theirs = new Times(peer);
    double ratio =
        Table.compare(
            operation == Operation.READ ? "read (info)" : operation.title(),
            new Times(weft),
            theirs,
            theirs.median() >= 0.5 ? "≥ 1×" : "none under 0.5 s");
    if (operation == Operation.COMPOSE_EDIT) {
      double ours = bench.peakMebibytes("weft");
      double other = bench.peakMebibytes("peer");
      Table.row(
          "compose-edit, peak memory",
          "%.0f MiB".formatted(ours),
          "%.0f MiB".formatted(other),
          "%.2f× the memory".formatted(ours / other),
          "≤ 2×");
    }
    return ratio;
  }

  private static List<String> command(Bench bench, Operation operation, String side) {
    List<String> command = new ArrayList<>(Bench.notingMemory(side));
    boolean weft = side.equals("weft");
    if (weft) {
      command.add(bench.weft());
    }
    command.addAll(List.of(((weft ? "fst " : "fst") + operation.verb).split(" ")));
    if (operation == Operation.MINIMIZE) {
      // The two commands have different tolerances by default.
      command.add("--delta=1e-5");
    }
    command.addAll(operation.files());
    if (operation != Operation.READ) {
      command.add(side + ".out");
    }
    return command;
  }
}
