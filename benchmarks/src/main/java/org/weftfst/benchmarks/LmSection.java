package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.weftfst.lm.LanguageModel;

/** A language model of real size: reading its ARPA file, and the compiled form. */
final class LmSection {
  private static final int RUNS = 3;
  private static final int PASSES = 300;
  private static final String SPHINX = "/usr/share/pocketsphinx/model/en-us/en-us.lm.bin";

  /** English prose that every Debian system has. */
  private static final Path TEXT = Path.of("/usr/share/common-licenses/GPL-3");

  private LmSection() {}

  /** Prints the seconds that a new JVM takes to open a model. */
  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    LanguageModel.load(Path.of(args[0]));
    System.out.println((System.nanoTime() - start) / 1e9);
  }

  static void run(Bench bench, @Nullable Path given) throws IOException, InterruptedException {
    Bench.require("irstlm", "irstlm");
    Bench.require("time", "time");
    Path arpa = given == null ? sphinx(bench) : given.toAbsolutePath();
    Path compiled = bench.cached("compiled.lm");
    bench.run(List.of(bench.weft(), "lm", "compile", arpa.toString(), "-o", compiled.toString()));
    Table.heading("Language model", "IRSTLM");
    reading(bench, arpa);

    LanguageModel exact = LanguageModel.read(arpa);
    LanguageModel model = LanguageModel.load(compiled);
    double bytes = (double) Files.size(compiled) / model.ngramCount();
    Table.row("compiled, an n-gram", "%.2f bytes".formatted(bytes), "", "", "≤ 8 bytes");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String path = System.getProperty("java.class.path");
    List<String> open = List.of(java, "-cp", path, LmSection.class.getName(), compiled.toString());
    List<Double> opening = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      opening.add(Double.parseDouble(bench.run(open).lines().get(0)));
    }
    Table.row("open it in a new JVM", new Times(opening).toString(), "", "", "≤ 300 ms");

    int[] labels =
        Arrays.stream(Files.readString(TEXT).toLowerCase(Locale.ROOT).split("[^a-z']+", -1))
            .mapToInt(model::label)
            .filter(label -> label != model.label(LanguageModel.UNKNOWN))
            .toArray();
    double gap = lookups("ARPA", exact, labels) - lookups("compiled", model, labels);
    Table.agree("the rounding of a word's cost", gap, 0, model.order() / 512.0);
  }

  private static Path sphinx(Bench bench) throws IOException, InterruptedException {
    Path arpa = bench.cached("en-us.arpa");
    if (!Files.exists(arpa)) {
      String script = bench.root().resolve("english/sphinx-to-arpa").toString();
      Files.write(arpa, bench.run(List.of(script, SPHINX)).lines());
    }
    return arpa;
  }

  /** Whole processes that read the model and score nothing. */
  private static void reading(Bench bench, Path arpa) throws IOException, InterruptedException {
    // IRSTLM takes only sorted n-grams. Sorting them is not timed.
    bench.run(List.of("sh", "-c", "irstlm sort-lm.pl -ilm \"$0\" -olm sorted.arpa", "" + arpa));
    List<String> weft = new ArrayList<>(Bench.notingMemory("weft"));
    weft.addAll(List.of(bench.weft(), "lm", "score", arpa.toString()));
    List<String> peer = new ArrayList<>(Bench.notingMemory("peer"));
    peer.addAll(List.of("irstlm", "score-lm", "-lm=sorted.arpa"));
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      ours.add(bench.run(weft).seconds());
      theirs.add(bench.run(peer).seconds());
    }
    Table.compare("read ARPA (sorted for IRSTLM)", new Times(ours), new Times(theirs), "≤ 5 s");
    Table.row(
        "read ARPA, peak memory",
        "%.0f MiB".formatted(bench.peakMebibytes("weft")),
        "%.0f MiB".formatted(bench.peakMebibytes("peer")),
        "",
        "≤ 500 MB");
  }

  /** Prints the speed of {@code cost} with {@code next}, and returns the mean cost of a word. */
  private static double lookups(String form, LanguageModel model, int[] labels) {
    double[] total = {0};
    Runnable walk =
        () -> {
          int state = model.start();
          total[0] = 0;
          for (int pass = 0; pass < PASSES; pass++) {
            for (int label : labels) {
              total[0] += model.cost(state, label);
              state = model.next(state, label);
            }
          }
        };
    walk.run();
    double seconds = new Times(List.of(Times.of(walk), Times.of(walk), Times.of(walk))).median();
    double words = (double) PASSES * labels.length;
    String speed = "%.1f million a second".formatted(words / seconds / 1e6);
    Table.row("cost and next, " + form, speed, "", "", "");
    return total[0] / words;
  }
}
