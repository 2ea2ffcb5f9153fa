package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.ops.Applier;

/** The best output of a compiled Pynini grammar for each of some lines, against OpenFst. */
final class RewriteSection {
  private static final int WARMUPS = 10;
  private static final int ROUNDS = 9;

  private RewriteSection() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Path grammar = bench.data().resolve("grammars/zh_itn_tagger.fst");
    Path inputs = bench.data().resolve("grammars/zh_itn_inputs.txt");
    List<String> lines = Files.readAllLines(inputs);
    List<String> command =
        List.of(
            bench.compiled("apply", "-lfst", "-ldl"),
            grammar.toString(),
            inputs.toString(),
            Integer.toString(ROUNDS));
    List<Double> printed = bench.run(command).lines().stream().map(Double::valueOf).toList();
    Times peer = new Times(printed.subList(lines.size(), printed.size()));

    Fst<Double> fst = OpenFstBinary.read(grammar);
    Applier applier = Applier.of(fst);
    for (int i = 0; i < lines.size(); i++) {
      Table.agree(
          lines.get(i), applier.best(lines.get(i)).orElseThrow().cost(), printed.get(i), 1e-6);
    }

    Table.heading(
        "A compiled grammar's best output for %d lines".formatted(lines.size()), "OpenFst");
    Table.compare("prepared once", time(() -> lines.forEach(applier::best)), peer, "≥ 3×");
    Table.compare("preparing it too", time(() -> lines.forEach(Applier.of(fst)::best)), peer, "");
  }

  private static Times time(Runnable job) {
    List<Double> all =
        IntStream.range(0, WARMUPS + ROUNDS).mapToObj(round -> Times.of(job)).toList();
    return new Times(all.subList(WARMUPS, all.size()));
  }
}
