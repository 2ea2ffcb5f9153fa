package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Matches;
import org.weftfst.edit.EditModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/** Matching against a list that lacks some of the words meant: accuracy and calibration. */
final class NamesSection {
  private static final double UNKNOWN_RATE = 0.4;

  /** The bounds of the bands of posteriors. */
  private static final double[] BANDS = {0, 0.5, 0.7, 0.9, 0.99, 1};

  /** Whether the word meant is listed, and the first answer, which may be "no match". */
  private record Outcome(boolean listed, boolean matched, boolean right, double posterior) {}

  private NamesSection() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Path folder = bench.data().resolve("names");
    Path train = folder.resolve("surnames.train.tsv");
    Lexicon register = Lexicon.read(folder.resolve("register.txt"));
    List<Pair> names = Pairs.read(folder.resolve("surnames.dev.tsv"));
    List<Pair> typos = Pairs.read(bench.spelling("typos.dev.tsv"));
    Map<String, List<Outcome>> runs = new LinkedHashMap<>();
    runs.put(
        "surnames, `ngram`",
        outcomes(bench.model("surnames-ngram", train, "--model", "ngram"), register, names));
    runs.put("surnames, default", outcomes(bench.model("surnames", train), register, names));
    runs.put(
        "typos, default",
        outcomes(
            bench.model("default", bench.spelling("typos.train.tsv")),
            without(Lexicon.read(bench.spelling("words.txt")), typos),
            typos));

    Table.heading("Matching at an unknown rate of 0.4", row("", runs.keySet().stream()));
    print(runs, "queries", all -> "%,d".formatted(all.size()));
    print(runs, "whose word is not listed", all -> percent(all, any -> true, one -> !one.listed));
    print(runs, "right word, or rightly none", all -> percent(all, any -> true, Outcome::right));
    print(runs, "listed, and found", all -> percent(all, Outcome::listed, Outcome::right));
    print(
        runs, "not listed, but matched", all -> percent(all, one -> !one.listed, Outcome::matched));

    Table.heading(
        "Mean posterior of the first answer / share right (queries)",
        row("posterior", runs.keySet().stream()));
    for (int band = 1; band < BANDS.length; band++) {
      double low = BANDS[band - 1];
      double high = BANDS[band];
      print(runs, "%.2f to %.2f".formatted(low, high), all -> calibration(all, low, high));
    }
  }

  /** Returns a lexicon less a seeded choice of the words that the pairs mean. */
  private static Lexicon without(Lexicon whole, List<Pair> pairs) {
    List<String> meant = new ArrayList<>(pairs.stream().map(Pair::input).distinct().toList());
    Collections.shuffle(meant, new Random(1));
    Map<String, Double> kept = new LinkedHashMap<>();
    whole.words().forEach(word -> kept.put(word, Math.exp(-whole.cost(word))));
    meant.subList(0, (int) (UNKNOWN_RATE * meant.size())).forEach(kept::remove);
    return Lexicon.of(kept);
  }

  private static List<Outcome> outcomes(Path model, Lexicon lexicon, List<Pair> pairs)
      throws IOException {
    Corrector corrector = Corrector.of(EditModel.load(model), lexicon).unknownRate(UNKNOWN_RATE);
    return pairs.parallelStream()
        .map(
            pair -> {
              boolean listed = Double.isFinite(lexicon.cost(pair.input()));
              Matches found = corrector.match(pair.output(), 1);
              return found.words().stream()
                  .findFirst()
                  .map(
                      best ->
                          new Outcome(
                              listed, true, best.text().equals(pair.input()), best.posterior()))
                  .orElse(new Outcome(listed, false, !listed, found.unlisted()));
            })
        .toList();
  }

  private static List<String> row(String title, Stream<String> cells) {
    return Stream.concat(Stream.of(title), cells).toList();
  }

  private static void print(
      Map<String, List<Outcome>> runs, String title, Function<List<Outcome>, String> cell) {
    Table.row(row(title, runs.values().stream().map(cell)).toArray(String[]::new));
  }

  private static String percent(
      List<Outcome> all, Predicate<Outcome> among, Predicate<Outcome> counted) {
    List<Outcome> some = all.stream().filter(among).toList();
    return "%.1f%%".formatted(100.0 * some.stream().filter(counted).count() / some.size());
  }

  private static String calibration(List<Outcome> all, double low, double high) {
    List<Outcome> band =
        all.stream().filter(one -> one.posterior > low && one.posterior <= high).toList();
    return band.isEmpty()
        ? "none"
        : "%.1f%% / %s (%,d)"
            .formatted(
                100 * band.stream().mapToDouble(Outcome::posterior).sum() / band.size(),
                percent(band, any -> true, Outcome::right),
                band.size());
  }
}
