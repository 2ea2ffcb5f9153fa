package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** The operations, warm and in process, against OpenFst. */
final class OpsSection {
  private OpsSection() {}

  static void run(Bench bench, List<Operation> operations)
      throws IOException, InterruptedException, RunnerException {
    // The compiler looks in this order too.
    Path header =
        Stream.of("/usr/local/include", "/usr/include")
            .map(folder -> Path.of(folder, "fst/fst.h"))
            .filter(Files::exists)
            .findFirst()
            .orElseThrow(
                () ->
                    new IOException("OpenFst's headers are missing: install Debian's libfst-dev"));
    String driver = bench.compiled("openfst", "-lfst", "-ldl");
    Workloads.build(bench);
    Table.heading("Operations, warm", bench.openFst(header));
    Map<Operation, Double> ratios = new EnumMap<>(Operation.class);
    for (Operation operation : operations) {
      List<String> command = new ArrayList<>(List.of(driver, operation.verb, "3", "peer.out"));
      command.addAll(operation.files());
      Times peer = new Times(bench.run(command).lines().stream().map(Double::valueOf).toList());
      Times weft = time(bench, operation);
      Agreement.check(operation, bench.cached(WarmOperation.RESULT), bench.cached("peer.out"));
      ratios.put(operation, Table.compare(operation.title(), weft, peer, "≥ 1×"));
    }
    Table.geometricMean(ratios, "≥ 2×");
  }

  static Times time(Bench bench, Operation operation) throws IOException, RunnerException {
    Files.deleteIfExists(bench.cached(WarmOperation.RESULT));
    Runner jmh =
        new Runner(
            new OptionsBuilder()
                .include(WarmOperation.class.getName())
                .param("operation", operation.name())
                .param("folder", bench.cached("").toString())
                .output(bench.cached("jmh.log").toString())
                .shouldFailOnError(true)
                .build());
    return new Times(
        jmh.runSingle().getBenchmarkResults().stream()
            .flatMap(fork -> fork.getIterationResults().stream())
            .map(iteration -> iteration.getPrimaryResult().getScore())
            .toList());
  }
}
