package org.weftfst.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.weftfst.classify.ErrorRate;
import org.weftfst.edit.Levenshtein;
import org.weftfst.experiments.ClassifierExperiment.Setting;
import org.weftfst.experiments.ClassifierExperiment.Table;
import org.weftfst.experiments.ClassifierExperiment.Task;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

class ClassifierExperimentTest {
  /**
   * Sixty words of two syllables, some alike, used by Zipf's law. Speakers often voice a consonant.
   */
  private static Task speech() {
    Random random = new Random(1);
    List<Pair> lexicon = new ArrayList<>();
    for (int word = 0; word < 60; word++) {
      StringBuilder form = new StringBuilder();
      for (String choices : List.of("ptk", "ai", "ptk", "ai")) {
        form.append(choices.charAt(random.nextInt(choices.length())));
      }
      lexicon.add(new Pair("w" + word, form.toString()));
    }
    List<Pair> rows = new ArrayList<>();
    while (rows.size() < 500) {
      Pair entry = lexicon.get((int) Math.pow(60, random.nextDouble()) - 1);
      String said = entry.output();
      for (String voicing : List.of("pb", "td", "kg")) {
        said = random.nextBoolean() ? said : said.replace(voicing.charAt(0), voicing.charAt(1));
      }
      rows.add(new Pair(entry.input(), said));
    }
    return new Task("all", Tokenizer.CHARS, lexicon, rows, List.of())
        .splitAtRandom("speech", 350, 150);
  }

  private static double error(Table table, Setting setting, int column) {
    return Objects.requireNonNull(table.rows().get(setting)).get(column);
  }

  @Test
  void learningEditsHelpsAndSoDoesLearningThePrior() {
    Task task = speech();
    Table table =
        ClassifierExperiment.run(
            task, new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    double bruteForce =
        ErrorRate.of(
            task.test(),
            y -> {
              int least =
                  task.lexicon().stream()
                      .mapToInt(entry -> Levenshtein.distance(entry.output(), y))
                      .min()
                      .orElseThrow();
              return task.lexicon().stream()
                  .filter(entry -> Levenshtein.distance(entry.output(), y) == least)
                  .map(Pair::input)
                  .toList();
            },
            1);
    assertEquals(100 * bruteForce, table.levenshtein(), 1e-9);
    for (int untied : new int[] {1, 4}) {
      assertTrue(error(table, Setting.FIXED, untied) < table.levenshtein() - 5, table.toString());
      assertTrue(
          error(table, Setting.BOTH, untied) < error(table, Setting.FIXED, untied) - 5,
          table.toString());
      assertTrue(
          error(table, Setting.BOTH, untied) < error(table, Setting.NEAREST, untied) - 5,
          table.toString());
    }
  }
}
