package org.weftfst.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.paths.FstPaths.posteriors;
import static org.weftfst.paths.FstPaths.shortestPath;
import static org.weftfst.paths.FstPaths.totalWeight;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.weftfst.decode.Rewriter;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.kernel.Expectation;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class MemorylessModelTest {
  private static final List<Pair> TYPOS =
      List.of(new Pair("cat", "cat", 20), new Pair("cat", "kat"), new Pair("tack", "tak"));

  @Seeded
  void distancesAreThoseOfTheMachine(@ForAll long seed) {
    Random random = new Random(seed);
    MemorylessModel model = Tables.model(random);
    String x = Tables.string(random, "abcdé?", 6);
    String y = Tables.string(random, "abcdé?", 6);
    Fst<Double> lattice = model.alignments(x, y);
    assertEquals(totalWeight(lattice), model.distance(x, y), 1e-9);
    assertEquals(shortestPath(lattice).orElseThrow().weight(), model.viterbiDistance(x, y), 1e-9);
  }

  private static void checkCounts(MemorylessModel model, String x, String y) {
    StoredFst<Double> lattice = compose(acceptor(x), model.toFst(), acceptor(y));
    var posteriors = posteriors(lattice);
    double[] expected = new double[model.parameters().count()];
    for (int state = 0; state < lattice.stateCount(); state++) {
      expected[0] += 2 * posteriors.stop(state);
      for (ArcCursor<Double> arc = lattice.arcs(state); arc.next(); ) {
        int row = model.inputs.code(symbol(lattice.inputSymbols().orElseThrow(), arc.input()));
        int column =
            model.outputs.code(symbol(lattice.outputSymbols().orElseThrow(), arc.output()));
        expected[row * model.table.width + column] += 2 * posteriors.arc(state, arc.index());
      }
    }
    Counts counts = new Counts(expected.length);
    var problem = model.problem(Tokenizer.CHARS.split(x), Tokenizer.CHARS.split(y));
    assertEquals(totalWeight(lattice), problem.kernel().count(2, counts), 1e-9);
    Assertions.assertArrayEquals(expected, counts.toArray(), 1e-9);
  }

  private static String symbol(SymbolTable table, int label) {
    return table.symbol(label).orElseThrow();
  }

  @Seeded
  void countsAreThoseOfForwardBackwardOnTheMachine(@ForAll long seed) {
    Random random = new Random(seed);
    MemorylessModel model = Tables.model(random);
    checkCounts(
        model,
        Tables.string(random, String.join("", model.inputs.symbols()), 6),
        Tables.string(random, String.join("", model.outputs.symbols()), 6));
  }

  @Seeded
  void theQuickCountsOfTrainingAreTheKernels(@ForAll long seed) {
    Random random = new Random(seed);
    MemorylessModel model = Tables.model(random);
    var pair =
        model.coded(
            Tokenizer.CHARS.split(Tables.string(random, "abc", 45)),
            Tokenizer.CHARS.split(Tables.string(random, "bcd", 45)));
    Counts expected = new Counts(model.parameters().count());
    double cost = model.kernel(pair).count(2, expected);
    try (var workers = new Workers(1)) {
      var quick =
          Expectation.of(
              new double[] {2},
              expected.size(),
              model.counters(
                  List.of(pair),
                  random.nextBoolean()
                      ? TableModel.Counting.QUICKEST
                      : TableModel.Counting.ORDER_FREE),
              workers);
      assertEquals(2 * cost, quick.cost(), 1e-10);
      Assertions.assertArrayEquals(expected.toArray(), quick.counts(), 1e-11);
    }
  }

  @Test
  void countsHoldWherePlainProbabilitiesUnderflow() {
    ConditionalModel model = ConditionalModel.trainer().train(TYPOS);
    String x = "cat".repeat(3);
    String y = "tk".repeat(100);
    assertTrue(model.distance(x, y) > 745);
    checkCounts(model, x, y);
  }

  @Seeded
  void theBestAlignmentSpellsThePairAtTheViterbiCost(@ForAll long seed) {
    Random random = new Random(seed);
    MemorylessModel model = Tables.model(random);
    String x = Tables.string(random, "abcé", 6);
    String y = Tables.string(random, "bcdé", 6);
    Alignment alignment = model.align(x, y);
    assertEquals(x, alignment.edits().stream().map(Edit::input).collect(Collectors.joining()));
    assertEquals(y, alignment.edits().stream().map(Edit::output).collect(Collectors.joining()));
    double cost =
        alignment.edits().stream()
            .mapToDouble(edit -> -Math.log(model.probability(edit.input(), edit.output())))
            .sum();
    assertEquals(cost - Math.log(model.probability("", "")), alignment.cost(), 1e-9);
    assertEquals(model.viterbiDistance(x, y), alignment.cost());
  }

  @Seeded
  void conditionalMassSumsToOne(@ForAll long seed) {
    Random random = new Random(seed);
    MemorylessModel model = Tables.model(random).conditional();
    String x = Tables.string(random, String.join("", model.inputs.symbols()) + "?", 6);
    List<String> symbols =
        Tokenizer.CHARS.split(x).stream()
            .map(symbol -> symbol.equals("?") ? EditModel.UNKNOWN : symbol)
            .toList();
    assertEquals(0, totalWeight(compose(acceptor(Semirings.LOG, symbols), model.toFst())), 1e-9);
  }

  @Seeded
  void aJointModelSumsToOneAndImpliesItsConditional(@ForAll long seed) {
    Random random = new Random(seed);
    JointModel model = JointModel.trainer().iterations(1).threads(1).train(Tables.pairs(random, 5));
    Fst<Double> machine = model.toFst();
    assertEquals(0, totalWeight(machine), 1e-9);
    String x = Tables.string(random, String.join("", model.inputs.symbols()), 4);
    double marginal = totalWeight(compose(acceptor(x), machine));
    assertEquals(model.distance(x, "cb") - marginal, model.conditional().distance(x, "cb"), 1e-9);
  }

  @Test
  void aPairOfFiveThousandSymbolsDoesNotUnderflow() {
    // With no insertions, a^5000 becomes b^4000 in C(5000, 4000) ways of equal probability.
    JointModel model =
        JointModel.of(
            Map.of(
                Edit.HALT,
                0.2,
                new Edit("a", "b"),
                0.1,
                new Edit("a", ""),
                0.3,
                new Edit("c", "c"),
                0.4));
    double one = -Math.log(0.2) - 4000 * Math.log(0.1) - 1000 * Math.log(0.3);
    double ways = IntStream.range(0, 1000).mapToDouble(i -> Math.log((5000.0 - i) / (i + 1))).sum();
    assertEquals(one - ways, model.distance("a".repeat(5000), "b".repeat(4000)), 1e-7);
    assertEquals(one, model.viterbiDistance("a".repeat(5000), "b".repeat(4000)), 1e-7);
  }

  @Test
  void anUnseenSymbolHasAFiniteCostAndIsLikeliestCopied() {
    for (EditModel model :
        List.of(ConditionalModel.trainer().train(TYPOS), JointModel.trainer().train(TYPOS))) {
      assertTrue(Double.isFinite(model.distance("c𝄞t", "ñ")));
      assertTrue(model.distance("c𝄞t", "c𝄞t") + 3 < model.distance("c𝄞t", "cñt"));
      assertEquals("[c:c, 𝄞:𝄞, t:t]", model.align("c𝄞t", "c𝄞t").edits().toString());
    }
  }

  @Test
  void aSymbolSeenOnlyInInputsIsCopiedRatherThanMadeAnyUnseenOne() {
    EditModel model =
        ConditionalModel.trainer()
            .train(List.of(new Pair("cat", "cat", 20), new Pair("caté", "cate")));
    assertTrue(model.distance("té", "té") + 3 < model.distance("té", "t7"));
    assertEquals(
        List.of("te", "té"),
        Rewriter.of(model).rewrite("té", 2).stream().map(best -> best.text()).toList());
  }

  @Test
  void anImpossiblePairCostsInfinityAndHasNoAlignment() {
    EditModel model = ConditionalModel.trainer().smoothing(0).train(TYPOS);
    assertEquals(Double.POSITIVE_INFINITY, model.distance("cat", "dog"));
    assertEquals(new Alignment(List.of(), Double.POSITIVE_INFINITY), model.align("cat", "dog"));
    assertThrows(IllegalArgumentException.class, () -> model.sample("dog", new Random(1)));
  }

  @Test
  void samplesComeAsOftenAsTheirProbabilitySays() {
    JointModel joint = JointModel.of(Tables.of("ab", .3, .04, .06, .05, .2, .07, .03, .1, .15));
    Random random = new Random(1);
    int draws = 40_000;
    Map<Pair, Integer> pairs = new HashMap<>();
    Map<String, Integer> outputs = new HashMap<>();
    for (int i = 0; i < draws; i++) {
      pairs.merge(joint.sample(random), 1, Integer::sum);
      outputs.merge(joint.sample("ab", random), 1, Integer::sum);
    }
    for (String y : Tables.allStrings("ab", 3)) {
      assertFrequency(joint.conditional().distance("ab", y), outputs.getOrDefault(y, 0), draws);
      assertFrequency(joint.distance("a", y), pairs.getOrDefault(new Pair("a", y), 0), draws);
    }
  }

  private static void assertFrequency(double cost, int seen, int draws) {
    double expected = draws * Math.exp(-cost);
    assertEquals(expected, seen, 4 * Math.sqrt(expected) + 1);
  }

  @Test
  void aTableThatIsNoDistributionIsRefused() {
    assertThrows(
        IllegalArgumentException.class, () -> JointModel.of(Tables.of("a", .5, .1, .1, .1)));
    assertThrows(
        IllegalArgumentException.class, () -> JointModel.of(Tables.of("a", 0, .5, .25, .25)));
    assertThrows(
        IllegalArgumentException.class,
        () -> JointModel.of(Tables.of("a", .5, Double.NaN, .25, .25)));
    assertThrows(
        IllegalArgumentException.class,
        () -> JointModel.of(Map.of(Edit.HALT, .5, new Edit("ph", "f"), .5)));
    assertEquals(
        "the insertions and the edits of \"a\" sum to 0.75, not 1",
        assertThrows(
                IllegalArgumentException.class,
                () -> ConditionalModel.of(Tables.of("a", .75, .25, .25, .25)))
            .getMessage());
  }

  @Test
  void levenshteinCountsEdits() {
    assertEquals(3, Levenshtein.distance("kitten", "sitting"));
    assertEquals(2, Levenshtein.distance("", "𝄞é"));
    assertEquals(3, Levenshtein.distance("ca", "abc"));
  }

  @Test
  void anEditsProbabilityIsOfOneSymbolOnEachSide() {
    ConditionalModel model = ConditionalModel.trainer().train(List.of(new Pair("é", "e")));
    assertEquals(model.probability("é", "e"), model.probability("e\u0301", "e"));
    Assertions.assertThrows(IllegalArgumentException.class, () -> model.probability("ab", "e"));
  }
}
