package org.weftfst.experiments;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weftfst.classify.Classifier;
import org.weftfst.classify.ClassifierTrainer;
import org.weftfst.classify.ErrorRate;
import org.weftfst.classify.Rule;
import org.weftfst.classify.Tying;
import org.weftfst.costs.EditCosts;
import org.weftfst.costs.Recognizer;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;

/** Ristad and Yianilos's tables of error rates (sections 4.3 and 4.4, and appendix A). */
public final class ClassifierExperiment {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  /** A row of a table. */
  enum Setting {
    FIXED("fix both", Rule.JOINT, false, false),
    CLASSES("adapt p(w)", Rule.JOINT, true, false),
    PROTOTYPES("adapt p(x given w)", Rule.JOINT, false, true),
    BOTH("adapt both", Rule.JOINT, true, true),
    NEAREST("nearest neighbour", Rule.NEAREST, false, false),
    CHANNEL("channel, adapt both", Rule.CHANNEL, true, true);

    final String label;
    final Rule rule;
    final boolean classes;
    final boolean prototypes;

    Setting(String label, Rule rule, boolean classes, boolean prototypes) {
      this.label = label;
      this.rule = rule;
      this.classes = classes;
      this.prototypes = prototypes;
    }
  }

  /** Pairs of a class and a string: prototypes, training strings and test strings. */
  record Task(
      String name, Tokenizer tokenizer, List<Pair> lexicon, List<Pair> train, List<Pair> test) {
    /** Returns the task with other rows: a random sample of the training rows, cut in two. */
    Task splitAtRandom(String newName, int trainRows, int testRows) {
      List<Pair> rows = sample(train, trainRows + testRows);
      int cut = Math.max(rows.size() - testRows, rows.size() / 2);
      return new Task(
          newName, tokenizer, lexicon, rows.subList(0, cut), rows.subList(cut, rows.size()));
    }

    Task limit(int trainRows, int testRows) {
      return new Task(name, tokenizer, lexicon, sample(train, trainRows), sample(test, testRows));
    }

    /** Returns the task with its training strings as the prototypes, as in the paper's E3. */
    Task withCorpusLexicon() {
      return new Task(
          name + ", corpus lexicon",
          tokenizer,
          train.stream().map(row -> new Pair(row.input(), row.output())).distinct().toList(),
          train,
          test);
    }
  }

  /**
   * Error rates in percent. A setting has six: tied, untied and mixed, by stochastic and then by
   * Viterbi distance.
   */
  record Table(double levenshtein, Map<Setting, List<Double>> rows) {}

  private ClassifierExperiment() {}

  /**
   * Takes a folder that holds {@code pronunciation} and {@code spelling}, and perhaps the number of
   * test rows.
   */
  public static void main(String[] args) {
    if (args.length < 1 || args.length > 2) {
      System.err.println("usage: ClassifierExperiment DATA_FOLDER [TEST_ROWS]");
      System.exit(2);
    }
    try {
      int tests = args.length == 2 ? Integer.parseInt(args[1]) : 300;
      Task sounds = pronunciation(Path.of(args[0], "pronunciation"));
      Task letters = birkbeck(Path.of(args[0], "spelling"));
      Task mixedLetters = letters.splitAtRandom("Birkbeck, random split", 6000, tests);
      System.out.println(
          "task\tsetting\tlevenshtein\ttied\tuntied\tmixed\tviterbi_tied\tviterbi_untied"
              + "\tviterbi_mixed");
      for (Task task :
          List.of(
              sounds.limit(7000, tests),
              sounds.splitAtRandom("pronunciation, random split", 7000, tests),
              letters.limit(6000, tests),
              mixedLetters,
              mixedLetters.withCorpusLexicon())) {
        run(task, System.out);
      }
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("ClassifierExperiment: " + e);
      System.exit(1);
    }
  }

  private static Task pronunciation(Path folder) throws IOException {
    return new Task(
        "pronunciation",
        Tokenizer.SPACES,
        Pairs.read(folder.resolve("lexicon.tsv")),
        Pairs.read(folder.resolve("variants.train.tsv")),
        Pairs.read(folder.resolve("variants.dev.tsv")));
  }

  private static Task birkbeck(Path folder) throws IOException {
    List<Pair> train = Pairs.read(folder.resolve("birkbeck.train.tsv"));
    List<Pair> lexicon =
        spellings(
            Stream.concat(
                Lexicon.read(folder.resolve("words.txt")).words().stream(),
                train.stream().map(Pair::input)));
    return new Task(
        "Birkbeck",
        Tokenizer.CHARS,
        lexicon,
        train,
        Pairs.read(folder.resolve("birkbeck.dev.tsv")));
  }

  /** Returns a lexicon in which each word is its own prototype. */
  static List<Pair> spellings(Stream<String> words) {
    return words.distinct().map(word -> new Pair(word, word)).toList();
  }

  private static List<Pair> sample(List<Pair> rows, int size) {
    List<Pair> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, new Random(1));
    return shuffled.stream().limit(size).toList();
  }

  /** Prints each row as it comes. */
  static Table run(Task task, PrintStream out) {
    double levenshtein = percent(task, nearestByLevenshtein(task));
    boolean onePrototypeEach =
        task.lexicon.stream().map(Pair::input).distinct().count() == task.lexicon.size();
    Map<Setting, List<Double>> rows = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      // With one prototype to a class p(x | w) is 1, adapted or not.
      List<Double> same =
          onePrototypeEach && setting.rule == Rule.JOINT
              ? rows.get(setting.classes ? Setting.CLASSES : Setting.FIXED)
              : null;
      List<Double> row = same == null ? errors(task, setting) : same;
      rows.put(setting, row);
      out.println(
          Stream.concat(Stream.of(levenshtein), row.stream())
              .map(error -> String.format(Locale.ROOT, "%.1f", error))
              .collect(Collectors.joining("\t", task.name + "\t" + setting.label + "\t", "")));
    }
    return new Table(levenshtein, rows);
  }

  private static List<Double> errors(Task task, Setting setting) {
    ClassifierTrainer trainer =
        Classifier.trainer()
            .lexicon(task.lexicon)
            .tokenizers(task.tokenizer, task.tokenizer)
            .rule(setting.rule)
            .adaptClasses(setting.classes)
            .adaptPrototypes(setting.prototypes);
    List<Classifier> trained =
        Stream.of(Tying.TIED, Tying.UNTIED, Tying.MIXED)
            .map(tying -> trainer.tying(tying).train(task.train))
            .toList();
    return Stream.concat(trained.stream(), trained.stream().map(Classifier::viterbi))
        .map(classifier -> percent(task, classifier::best))
        .toList();
  }

  private static double percent(Task task, Function<String, List<String>> best) {
    return 100 * ErrorRate.of(task.test, best, THREADS);
  }

  private static Function<String, List<String>> nearestByLevenshtein(Task task) {
    Map<String, List<String>> classes =
        task.lexicon.stream()
            .collect(
                Collectors.groupingBy(
                    entry -> task.tokenizer.join(task.tokenizer.split(entry.output())),
                    Collectors.mapping(Pair::input, Collectors.toList())));
    Recognizer recognizer =
        Recognizer.of(EditCosts.builder(task.tokenizer).build(), Lexicon.of(classes.keySet()));
    return y ->
        recognizer.allNearest(y).stream()
            .flatMap(prototype -> classes.getOrDefault(prototype.text(), List.of()).stream())
            .distinct()
            .toList();
  }
}
