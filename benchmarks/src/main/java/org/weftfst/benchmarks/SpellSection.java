package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code weft spell} on sentences by learners, as whole processes, beside Aspell. */
final class SpellSection {
  private static final int RUNS = 5;

  /** These have about as many words as jfleg.dev. */
  private static final int FEW_VERSES = 1200;

  private SpellSection() {}

  static void run(Bench bench) throws IOException, InterruptedException {

    List<String> lines =
        Files.readAllLines(bench.data().resolve("sentences/jfleg.dev.tsv")).stream()
            .map(row -> row.split("\t", -1)[1])
            .toList();
    Table.heading("Spelling running text", "Aspell");
    compare(bench, "one sentence", lines.subList(0, 1), "≤ 1.5 s");
    compare(bench, "jfleg.dev", lines, "≥ 0.25×");
    Bench.require("bible", "bible-kjv");
    List<String> verses =
        bench.run(List.of("sh", "-c", "bible -f gen1:1-rev22:21 | cut -d' ' -f2-")).lines();
    longFile(bench, verses);
    Table.heading("Ten times the text, whole process", List.of("verses", "time", "peak memory"));
    for (int count : List.of(FEW_VERSES, Tenfold.TIMES * FEW_VERSES)) {
      List<String> command = new ArrayList<>(Bench.notingMemory("spell"));
      command.addAll(List.of(bench.weft(), "spell"));
      Bench.Run run =
          bench.run(command, Files.write(bench.cached("text"), verses.subList(0, count)));
      Table.agree("the number of lines", run.lines().size(), count, 0);
      Table.row(
          "%,d".formatted(count),
          "%.1f s".formatted(run.seconds()),
          "%.0f MiB".formatted(bench.peakMebibytes("spell")));
    }
  }

  private static void compare(Bench bench, String work, List<String> lines, String target)
      throws IOException, InterruptedException {
    Path text = Files.write(bench.cached("text"), lines);
    Path quoted = SpellCheckers.aspellInput(bench, lines);
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      Bench.Run spelled = bench.run(List.of(bench.weft(), "spell"), text);
      Table.agree("the number of lines", spelled.lines().size(), lines.size(), 0);
      ours.add(spelled.seconds());
      theirs.add(bench.run(SpellCheckers.ASPELL, quoted).seconds());
    }
    Table.compare(work, new Times(ours), new Times(theirs), target);
  }

  /** The JVM's own threads share the one core with the speller's. */
  private static void longFile(Bench bench, List<String> verses)
      throws IOException, InterruptedException {
    Path text = Files.write(bench.cached("text"), verses);
    int words = verses.stream().mapToInt(verse -> verse.split(" ", -1).length).sum();
    double seconds =
        bench
            .run(
                List.of(
                    "taskset", "-c", "0", "env", "WEFT_JAVA_OPTS=-Xmx512m", bench.weft(), "spell"),
                text)
            .seconds();
    Table.row(
        "%,d words on one core in a 512 MB heap".formatted(words),
        "%,.0f a second".formatted(words / seconds),
        "",
        "",
        "≥ 5,000");
  }
}
