package org.weftfst.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Decoder;
import org.weftfst.decode.LineCorrector;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.experiments.DamagedLine.Fate;
import org.weftfst.experiments.DamagedLine.Tally;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.symbols.Tokenizer;

/**
 * Measures corrections made and good words spoiled, on held-out lines with real misspellings put
 * in. The edit model sees no pair for any word of those lines.
 */
public final class LineExperiment {
  private static final Pattern WORD = Pattern.compile("\\p{L}+(?:'\\p{L}+)?");

  private final List<DamagedLine> test = new ArrayList<>();
  private final List<List<String>> sentences;
  private final EditModel typing;

  LineExperiment(List<String> text, List<Pair> pairs, int heldOut, long seed) {
    List<String> lines =
        new ArrayList<>(text.stream().filter(line -> !line.isBlank()).distinct().toList());
    if (lines.size() <= heldOut) {
      throw new IllegalArgumentException(
          "the text needs more than " + heldOut + " different lines");
    }
    Random random = new Random(seed);
    Collections.shuffle(lines, random);
    sentences = lines.stream().skip(heldOut).map(LineExperiment::words).toList();
    Set<String> known = new HashSet<>();
    sentences.forEach(known::addAll);
    Set<String> tested = new HashSet<>();
    lines.stream().limit(heldOut).map(LineExperiment::words).forEach(tested::addAll);
    Map<String, List<String>> misspellings = new HashMap<>();
    pairs.forEach(
        pair ->
            misspellings
                .computeIfAbsent(pair.input(), word -> new ArrayList<>())
                .add(pair.output()));
    lines.stream()
        .limit(heldOut)
        .forEach(line -> test.add(new DamagedLine(line, misspellings, known, random)));
    typing =
        ConditionalModel.trainer()
            .train(pairs.stream().filter(pair -> !tested.contains(pair.input())).toList());
  }

  static List<MatchResult> find(String line) {
    return WORD.matcher(line).results().toList();
  }

  static String capitalizedLike(String model, String word) {
    return Character.isUpperCase(model.charAt(0))
        ? Character.toUpperCase(word.charAt(0)) + word.substring(1)
        : word;
  }

  private static List<String> words(String line) {
    return find(line.toLowerCase(Locale.ROOT)).stream().map(MatchResult::group).toList();
  }

  Tally measure(UnaryOperator<String> correct) {
    Tally tally = new Tally();
    test.forEach(line -> line.score(correct.apply(line.typed()), tally));
    return tally;
  }

  Tally measure(LineCorrector.Builder settings) {
    Decoder decoder = settings.build();
    return measure(line -> decoder.decode(line, 1).get(0).text());
  }

  LineCorrector.Builder overWords(int order) {
    return LineCorrector.builder(typing, LanguageModel.estimate(sentences, order));
  }

  private Lexicon lexicon() {
    return Lexicon.of(sentences.stream().flatMap(List::stream).toList());
  }

  /** What a spelling checker does: each word that the lexicon lacks gets its best correction. */
  UnaryOperator<String> wordByWord() {
    Lexicon lexicon = lexicon();
    Corrector corrector = Corrector.of(typing, lexicon);
    return line ->
        WORD.matcher(line)
            .replaceAll(
                match -> {
                  String word = match.group().toLowerCase(Locale.ROOT);
                  if (Double.isFinite(lexicon.cost(word))) {
                    return match.group();
                  }
                  return capitalizedLike(match.group(), corrector.correct(word, 1).get(0).text());
                });
  }

  private static void print(String name, Tally tally) {
    StringBuilder row = new StringBuilder("| " + name);
    for (Fate fate : Fate.values()) {
      int count = fate.isError() ? tally.right(fate) : tally.all(fate) - tally.right(fate);
      row.append(" | ").append(count);
    }
    System.out.println(row + " | " + tally.wholeLines + " |");
  }

  /** Takes a text with a sentence on each line, a file of pairs, and perhaps a seed. */
  public static void main(String[] args) throws IOException {
    if (args.length < 2 || args.length > 3) {
      throw new IllegalArgumentException("usage: LineExperiment TEXT PAIRS [SEED]");
    }
    LineExperiment experiment =
        new LineExperiment(
            Files.readAllLines(Path.of(args[0])),
            Pairs.read(Path.of(args[1])),
            300,
            args.length > 2 ? Long.parseLong(args[2]) : 1);
    Tally untouched = experiment.measure(line -> line);
    StringBuilder head = new StringBuilder("| prior");
    for (Fate fate : Fate.values()) {
      head.append(" | ").append(fate.heading).append(", of ").append(untouched.all(fate));
    }
    System.out.println(head + " | lines right, of " + experiment.test.size() + " |");
    System.out.println("| --- ".repeat(Fate.values().length + 2) + "|");
    print("no correction", untouched);
    print("unknown words, one at a time", experiment.measure(experiment.wordByWord()));

    LineCorrector.Builder trigram = experiment.overWords(3);
    print("word 3-gram", experiment.measure(trigram));
    for (double chance : new double[] {0, 0.999}) {
      print("word 3-gram, error-free " + chance, experiment.measure(trigram.errorFree(chance)));
    }
    LineCorrector.Builder characters =
        LineCorrector.builder(
            experiment.typing,
            LanguageModel.estimate(
                () ->
                    experiment.sentences.stream()
                        .map(words -> Tokenizer.CHARS.split(String.join(" ", words)))
                        .iterator(),
                6));
    print("character 6-gram", experiment.measure(characters));
    print(
        "character 6-gram and lexicon",
        experiment.measure(characters.lexicon(experiment.lexicon())));
  }
}
