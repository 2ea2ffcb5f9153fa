package org.weftfst.classify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.weftfst.decode.Candidate;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.Tables;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.ops.Fsts;
import org.weftfst.pairs.Pair;
import org.weftfst.paths.FstPaths;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class ClassifierTest {
  private static final List<Pair> HOMOPHONES =
      List.of(
          new Pair("two", "tu"),
          new Pair("too", "tu"),
          new Pair("to", "tu"),
          new Pair("to", "ta"),
          new Pair("tea", "ti"));

  private static List<Pair> labelled(Random random, int classes, int rows) {
    List<Pair> pairs = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      pairs.add(
          new Pair(
              "w" + (row < classes ? row : random.nextInt(classes)),
              Tables.string(random, "abc", 4),
              1 + random.nextInt(3)));
    }
    return pairs;
  }

  private static ClassifierTrainer trainer(Random random, int classes) {
    return Classifier.trainer()
        .threads(1)
        .iterations(random.nextInt(3))
        .rule(Rule.values()[random.nextInt(3)])
        .tying(Tying.values()[random.nextInt(3)])
        .lexicon(labelled(random, classes, classes * (1 + random.nextInt(5))));
  }

  private static Classifier classifier(Random random, int maxClasses) {
    int classes = 1 + random.nextInt(maxClasses);
    return trainer(random, classes).train(labelled(random, classes, 10));
  }

  private static double mass(Classifier classifier, Function<Prototype, String> key, String value) {
    return classifier.prototypes().stream()
        .filter(each -> key.apply(each).equals(value))
        .mapToDouble(Prototype::probability)
        .sum();
  }

  /** The paper's formulas, one entry at a time. */
  private static double score(Classifier classifier, Prototype entry, String y, boolean viterbi) {
    EditModel model = classifier.transducer();
    double edit =
        Math.exp(
            -(viterbi ? model.viterbiDistance(entry.text(), y) : model.distance(entry.text(), y)));
    return switch (classifier.rule()) {
      case JOINT -> edit * entry.probability() / mass(classifier, Prototype::text, entry.text());
      case CHANNEL -> edit * entry.probability();
      case NEAREST -> edit;
    };
  }

  private static Map<String, Double> scores(Classifier classifier, String y, boolean viterbi) {
    return classifier.prototypes().stream()
        .collect(
            Collectors.toMap(
                Prototype::label,
                entry -> score(classifier, entry, y, viterbi),
                classifier.rule() == Rule.NEAREST ? Math::max : Double::sum));
  }

  private static double at(Map<String, Double> values, String key) {
    return values.getOrDefault(key, Double.NaN);
  }

  @Seeded
  void theExactSearchEqualsScoringEveryEntry(@ForAll long seed) {
    Random random = new Random(seed);
    boolean viterbi = random.nextBoolean();
    Classifier trained = classifier(random, 30).exact();
    Classifier classifier = viterbi ? trained.viterbi() : trained;
    String y = Tables.string(random, "abcé", 6);
    int k = 1 + random.nextInt(4);
    Map<String, Double> scores = scores(classifier, y, viterbi);
    List<Double> costs = scores.values().stream().map(p -> -Math.log(p)).sorted().limit(k).toList();
    List<Candidate> found = classifier.classify(y, k);
    assertEquals(costs.size(), found.size());
    for (int rank = 0; rank < costs.size(); rank++) {
      assertEquals(costs.get(rank), found.get(rank).cost(), 1e-9);
      assertEquals(costs.get(rank), -Math.log(at(scores, found.get(rank).text())), 1e-9);
    }
    assertEquals(
        scores.keySet().stream()
            .filter(w -> -Math.log(at(scores, w)) <= costs.get(0) + 1e-9)
            .collect(Collectors.toSet()),
        Set.copyOf(classifier.best(y)));
    double total = scores.values().stream().mapToDouble(Double::doubleValue).sum();
    Map<String, Double> posteriors = classifier.posteriors(y);
    scores.forEach((w, p) -> assertEquals(p / total, at(posteriors, w), 1e-9));
  }

  @Test
  void manyPoorPrototypesCanOutweighBetterOnes() {
    List<Pair> lexicon = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      lexicon.add(new Pair("many", Character.toString(0x4e00 + i), 100));
      lexicon.add(new Pair("one" + i, Character.toString(0x5e00 + i)));
    }
    Classifier classifier =
        Classifier.trainer()
            .rule(Rule.CHANNEL)
            .lexicon(lexicon)
            .iterations(0)
            .train(List.of(new Pair("one0", "a")));
    assertEquals(List.of("many"), classifier.exact().best("b"));
  }

  @Seeded
  void theMachineWeighsPairsAsTheClassifierDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Classifier trained = classifier(random, 3);
    Classifier classifier = trained.rule() == Rule.NEAREST ? trained.viterbi() : trained;
    Fst<Double> machine = classifier.toFst(List.of("a", "b", "c", "é"));
    String y = Tables.string(random, "abcé", 4);
    assertEquals(
        classifier.cost("w0", y),
        FstPaths.totalWeight(
            Fsts.compose(
                Fsts.acceptor(machine.semiring(), "w0"),
                machine,
                Fsts.acceptor(machine.semiring(), y))),
        1e-9);
  }

  @Test
  void aScoreThatMixesSumsAndMaximaHasNoMachine() {
    assertThrows(
        IllegalStateException.class,
        () -> Classifier.trainer().train(HOMOPHONES).viterbi().toFst(List.of()));
  }

  @Seeded
  void anIterationSharesEachStringAmongItsPrototypes(@ForAll long seed) {
    Random random = new Random(seed);
    boolean classes = random.nextBoolean();
    boolean prototypes = random.nextBoolean();
    List<Pair> corpus = labelled(random, 3, 8);
    ClassifierTrainer trainer =
        trainer(random, 4)
            .rule(Rule.JOINT)
            .tying(Tying.UNTIED)
            .adaptClasses(classes)
            .adaptPrototypes(prototypes);
    Classifier before = trainer.iterations(0).train(corpus);
    Classifier after = trainer.iterations(1).train(corpus);
    Map<String, Double> counts = new HashMap<>();
    List<Pair> pairs = new ArrayList<>();
    for (Prototype entry : before.prototypes()) {
      double count = 0.1;
      for (Pair pair : corpus) {
        if (pair.input().equals(entry.label())) {
          double share =
              pair.count()
                  * score(before, entry, pair.output(), false)
                  / at(scores(before, pair.output(), false), entry.label());
          pairs.add(new Pair(entry.text(), pair.output(), share));
          count += share;
        }
      }
      for (String key : List.of("", entry.label(), entry.label() + " " + entry.text())) {
        counts.merge(key, count, Double::sum);
      }
    }
    for (int i = 0; i < before.size(); i++) {
      Prototype entry = before.prototypes().get(i);
      double old = mass(before, Prototype::label, entry.label());
      double own = at(counts, entry.label());
      assertEquals(
          (classes ? own / at(counts, "") : old)
              * (prototypes
                  ? at(counts, entry.label() + " " + entry.text()) / own
                  : entry.probability() / old),
          after.prototypes().get(i).probability(),
          1e-12);
    }
    JointModel expected =
        JointModel.trainer()
            .threads(1)
            .startFrom((JointModel) before.transducer())
            .iterations(1)
            .train(pairs);
    assertEquals(expected.distance("abc", "cab"), after.transducer().distance("abc", "cab"), 1e-9);
  }

  @Seeded
  void theChannelsLikelihoodNeverFalls(@ForAll long seed) {
    Random random = new Random(seed);
    List<Double> costs = new ArrayList<>();
    trainer(random, 3)
        .rule(Rule.CHANNEL)
        .tying(Tying.UNTIED)
        .smoothing(0)
        .lexiconSmoothing(0)
        .iterations(5)
        .listener(progress -> costs.add(progress.trainCost()))
        .train(labelled(random, 3, 12));
    for (int i = 1; i < 5; i++) {
      assertTrue(costs.get(i) <= costs.get(i - 1) + 1e-9, costs.toString());
    }
  }

  @Test
  void theNearestNeighbourRuleTrainsOnEveryPrototypeOfTheClass() {
    Classifier classifier =
        Classifier.trainer()
            .rule(Rule.NEAREST)
            .lexicon(HOMOPHONES)
            .train(List.of(new Pair("to", "tuu")));
    JointModel expected =
        JointModel.trainer()
            .iterations(10)
            .train(List.of(new Pair("tu", "tuu"), new Pair("ta", "tuu")));
    assertEquals(
        Math.min(expected.distance("ta", "tu"), expected.distance("tu", "tu")),
        classifier.cost("to", "tu"),
        1e-9);
  }

  @Test
  void tiedAnswersShareTheCreditUntilThePriorPartsThem() {
    List<Pair> corpus = List.of(new Pair("two", "tu", 9), new Pair("tea", "ti", 3));
    ClassifierTrainer trainer = Classifier.trainer().lexicon(HOMOPHONES);
    assertEquals(0, ErrorRate.of(corpus, trainer.train(corpus)::best, 1));
    assertEquals(
        9 * (2.0 / 3) / 12,
        ErrorRate.of(corpus, trainer.rule(Rule.NEAREST).train(corpus)::best, 2),
        1e-12);
  }

  @Test
  void aUtilityCanOverruleTheLikeliestClass() {
    Classifier classifier =
        Classifier.trainer()
            .train(List.of(new Pair("safe", "ab", 8.9), new Pair("toxic", "ab", 0.9)));
    assertEquals(0.1, at(classifier.posteriors("ab"), "toxic"), 1e-12);
    Decision decision =
        classifier
            .decide(
                "ab",
                classifier.classes(),
                (answer, truth) -> answer.equals(truth) ? 1 : answer.equals("safe") ? -20 : 0)
            .orElseThrow();
    assertEquals("toxic", decision.answer());
    assertEquals(0.1, decision.utility(), 1e-12);
  }

  @Test
  void oneExampleMakesANewClass() {
    Classifier old = Classifier.trainer().train(HOMOPHONES);
    Classifier more = old.with("café", "kafe");
    assertEquals(List.of("café"), more.best("kafi"));
    assertEquals(old.cost("tea", "ti"), more.cost("tea", "ti"));
    assertEquals(
        old.prototypes().get(0).probability() * 5 / 6,
        more.prototypes().get(0).probability(),
        1e-12);
    assertSame(old.transducer(), old.with("a", "b").transducer());
  }

  @Test
  void anImpossibleStringHasNoClass() {
    Classifier classifier = Classifier.trainer().smoothing(0).train(HOMOPHONES);
    assertEquals(List.of(), classifier.best("?"));
    assertEquals(Map.of(), classifier.posteriors("?"));
    assertEquals(Optional.empty(), classifier.decide("?", List.of("to"), (answer, truth) -> 1));
  }

  @Test
  void longStringsDoNotUnderflow() {
    Classifier classifier =
        Classifier.trainer()
            .iterations(1)
            .train(List.of(new Pair("x", "abcd".repeat(150)), new Pair("y", "efgh".repeat(150))));
    assertTrue(classifier.cost("x", "abdd".repeat(150)) > 750);
    assertEquals(1, at(classifier.posteriors("abdd".repeat(150)), "x"), 1e-9);
  }

  @Seeded
  void aSavedClassifierScoresTheSame(@ForAll long seed) throws IOException {
    Classifier classifier = classifier(new Random(seed), 5);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    classifier.save(file);
    Classifier loaded = Classifier.load(new ByteArrayInputStream(file.toByteArray()), "file");
    assertEquals(classifier.prototypes(), loaded.prototypes());
    assertEquals(classifier.classify("abz", 5), loaded.classify("abz", 5));
    assertThrows(
        FormatException.class,
        () ->
            Classifier.load(
                new ByteArrayInputStream(file.toByteArray(), 0, file.size() - 9), "file"));
  }

  private static void refuses(String cause, Executable action) {
    String message =
        String.valueOf(assertThrows(IllegalArgumentException.class, action).getMessage());
    assertTrue(message.contains(cause), message);
  }

  @Test
  void badInputIsRefusedByName() {
    refuses(
        "class \"toe\"",
        () -> Classifier.trainer().lexicon(HOMOPHONES).train(List.of(new Pair("toe", "to"))));
    refuses("no labelled strings", () -> Classifier.trainer().train(List.of()));
    refuses("empty class", () -> Classifier.trainer().train(List.of(new Pair("", "to"))));
    refuses(
        "same way",
        () -> Classifier.trainer().tokenizers(Tokenizer.CHARS, Tokenizer.SPACES).train(HOMOPHONES));
    refuses(
        "less than 1",
        () -> Classifier.trainer().train(HOMOPHONES).with(List.of(new Prototype("a", "b", 1))));
  }
}
