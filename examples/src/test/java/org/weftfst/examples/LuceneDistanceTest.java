package org.weftfst.examples;

import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.examples.ExamplesTest.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.spell.DirectSpellChecker;
import org.apache.lucene.search.spell.StringDistance;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftfst.decode.Candidate;
import org.weftfst.decode.Corrector;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EnsembleModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;

class LuceneDistanceTest {
  /** This typist writes e for i, and a for e, but never the reverse. */
  private static final List<Pair> SLIPS =
      List.of(
          new Pair("bit", "bet", 20),
          new Pair("tin", "ten", 20),
          new Pair("bid", "bed", 20),
          new Pair("net", "nat", 20),
          new Pair("den", "dan", 20),
          new Pair("band", "band", 20));

  private static final EditModel MODEL = ConditionalModel.trainer().train(SLIPS);

  private static List<EditModel> models() {
    return List.of(MODEL, EnsembleModel.trainer().train(SLIPS));
  }

  private static DirectSpellChecker checker(Lexicon words) {
    return LuceneDistance.checker(new LuceneDistance(MODEL, words));
  }

  private static List<String> best(DirectSpellChecker checker, Lexicon words, String query)
      throws IOException {
    try (Directory directory = LuceneDistance.index(words);
        IndexReader index = DirectoryReader.open(directory)) {
      return Arrays.stream(checker.suggestSimilar(new Term(LuceneDistance.FIELD, query), 1, index))
          .map(word -> word.string)
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void theModelChoosesAndReadsTheTermAsTheIntendedWord(EditModel model) throws IOException {
    Lexicon words = Lexicon.of(Map.of("band", 2, "bind", 1));
    StringDistance distance = new LuceneDistance(model, words);
    StringDistance swapped = (query, term) -> (float) (1 / (1 + model.distance(query, term)));

    assertEquals(List.of("bind"), best(LuceneDistance.checker(distance), words, "bend"));
    assertEquals(List.of("band"), best(LuceneDistance.checker(swapped), words, "bend"));
    assertEquals(List.of("band"), best(new DirectSpellChecker(), words, "bend"));
  }

  @ParameterizedTest
  @MethodSource("models")
  void aScoreComesFromTheCorrectorsCost(EditModel model) {
    Lexicon words = Lexicon.of(Map.of("bend", 9, "bind", 1));
    StringDistance distance = new LuceneDistance(model, words);
    List<Candidate> found = Corrector.of(model, words).exact().correct("band", 2);

    assertEquals(2, found.size());
    for (Candidate each : found) {
      assertEquals(1 / (1 + each.cost()), distance.getDistance("band", each.text()), 1e-6);
    }
    assertEquals(0, distance.getDistance("band", "bond"));
  }

  @Test
  void theDefaultAccuracyRejectsTheAnswer() throws IOException {
    Lexicon words = Lexicon.of(List.of("band", "bind", "tend"));
    DirectSpellChecker checker = checker(words);
    assertEquals(List.of("bind"), best(checker, words, "bend"));
    checker.setAccuracy(new DirectSpellChecker().getAccuracy());
    assertEquals(List.of(), best(checker, words, "bend"));
  }

  @Test
  void theDefaultMaxInspectionsHidesATermTwoEditsAway() throws IOException {
    Lexicon words = Lexicon.of(List.of("bidin", "bedenn", "bedent", "bedend", "bedet", "bedeb"));
    DirectSpellChecker checker = checker(words);
    assertEquals(List.of("bidin"), best(checker, words, "beden"));
    checker.setMaxInspections(new DirectSpellChecker().getMaxInspections());
    assertTrue(best(checker, words, "beden").get(0).startsWith("bede"));
  }

  @Test
  void candidatesAreWithinTwoEditsAndAtTwoShareTheFirstLetter() throws IOException {
    Lexicon words = Lexicon.of(List.of("bitinid", "intid"));
    DirectSpellChecker checker = checker(words);
    checker.setMinPrefix(0);
    assertEquals(List.of("bitinid"), best(checker, words, "betenid"));
    assertEquals(List.of(), best(checker, words, "betened"));
    assertEquals(List.of("intid"), best(checker, words, "entid"));
    assertEquals(List.of(), best(checker, words, "ented"));
  }

  @Test
  void modelsBeatLucenesDistanceOnTheSample(@TempDir Path folder) throws IOException {
    List<String> all = Files.readAllLines(Path.of(sample("typos.train.tsv")));
    Path few =
        Files.write(
            folder.resolve("few.tsv"),
            IntStream.range(0, all.size() / 20).mapToObj(i -> all.get(20 * i)).toList());
    String[] args = {few.toString(), sample("typos.test.tsv"), sample("words.txt")};
    Map<String, Double> right =
        Printed.by(() -> LuceneDistance.main(args)).stream()
            .map(line -> line.split("\t"))
            .collect(toMap(row -> row[0], row -> Double.valueOf(row[1])));

    assertTrue(right.get("Lucene") > 70, right.toString());
    assertTrue(right.get("conditional") > right.get("Lucene"), right.toString());
    assertTrue(right.get("ensemble") > right.get("conditional") + 1, right.toString());
    assertTrue(right.get("ensemble") > right.get("ensemble, equal counts"), right.toString());
    assertTrue(right.get("among the candidates") > right.get("ensemble"), right.toString());
  }
}
