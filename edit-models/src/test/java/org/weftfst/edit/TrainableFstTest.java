package org.weftfst.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.edit.Normalization.CONDITIONAL;
import static org.weftfst.edit.Normalization.GLOBAL;
import static org.weftfst.edit.Normalization.JOINT;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.paths.FstPaths.totalWeight;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.weftfst.build.FstBuilder;
import org.weftfst.edit.LogLinearTrainer.Method;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.internal.fit.LocalShard;
import org.weftfst.internal.fit.Part;
import org.weftfst.internal.fit.Split;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.internal.trainable.MachineLikelihood;
import org.weftfst.internal.trainable.Pipeline;
import org.weftfst.internal.trainable.Terms;
import org.weftfst.internal.trainable.Terms.Example;
import org.weftfst.ops.Fsts;
import org.weftfst.pairs.Pair;
import org.weftfst.structure.PfstCheck;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class TrainableFstTest {
  private static final List<Pair> EMPTY_PAIR = List.of(new Pair("", ""));

  private static RandomCascade cascade(Random random) {
    return new RandomCascade(random, Normalization.values()[random.nextInt(3)]);
  }

  private static String string(Random random) {
    return Tables.string(random, "ab", 3);
  }

  /** Returns an acceptor of a, abb, abbbb and so on, in the real semiring. */
  private static Fst<Double> endless() {
    return FstBuilder.of(REAL)
        .arc(0, 1, "a", "a")
        .arc(1, 2, "b", "b", 0.3)
        .arc(2, 1, "b", "b")
        .accept(1, 0.7)
        .build();
  }

  private static void assertRefused(String part, Executable call) {
    String message =
        String.valueOf(assertThrows(IllegalArgumentException.class, call).getMessage());
    assertTrue(message.contains(part), message);
  }

  @Seeded
  void costsAreThoseOfBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    RandomCascade cascade = cascade(random);
    TrainedFst model = cascade.trainer().iterations(0).train(EMPTY_PAIR);
    String x = string(random);
    String y = string(random);
    assertEquals(-Math.log(cascade.probability(x, y)), model.distance(x, y), 1e-9);
    if (cascade.normalization != GLOBAL) {
      Fst<Double> either =
          FstBuilder.of(REAL)
              .arc(0, 1, "b", "b", 0.25)
              .arc(0, 1, "", "", 0.5)
              .arc(1, 2, "a", "a")
              .accept(2)
              .build();
      double sum = 0.25 * cascade.probability("ba", y) + 0.5 * cascade.probability("a", y);
      assertEquals(-Math.log(sum), model.distance(either, y), 1e-9);
    }
  }

  @Seeded
  void gradientsAreThoseOfFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    RandomCascade cascade = cascade(random);
    Pipeline pipeline = cascade.pipeline();
    Pipeline.Input shared = pipeline.input(Tokenizer.CHARS.split(string(random)));
    Pipeline.Input other =
        pipeline.input(
            cascade.normalization == GLOBAL
                ? acceptor(string(random))
                : Fsts.convert(endless(), LOG));
    Split split =
        new Split(
            new LocalShard<>(Stream.of(0.5, 2.0, 1.5).map(n -> new Pair("", "", n)).toList()),
            null,
            List.of());
    List<Example> examples = new ArrayList<>();
    for (Pipeline.Input x : List.of(shared, other, shared)) {
      examples.add(new Example("", x, Tokenizer.CHARS.split(string(random))));
    }
    double[] theta =
        new TreeMap<>(cascade.weights).values().stream().mapToDouble(each -> each).toArray();
    try (Workers workers = new Workers(1)) {
      MachineLikelihood likelihood =
          new MachineLikelihood(
              pipeline,
              split,
              split.shards.map(shard -> new Terms(pipeline, examples, shard.counts(), workers)),
              theta);
      double[] gradient = new double[theta.length];
      double[] unused = new double[theta.length];
      assertEquals(
          likelihood.cost(theta, Part.TRAINING), likelihood.expect(theta, Part.TRAINING), 1e-9);
      likelihood.completeCost(theta, gradient);
      for (int i = 0; i < theta.length; i++) {
        double[] up = theta.clone();
        double[] down = theta.clone();
        up[i] += 1e-5;
        down[i] -= 1e-5;
        assertEquals(
            (likelihood.cost(up, Part.TRAINING) - likelihood.cost(down, Part.TRAINING)) / 2e-5,
            gradient[i],
            1e-6);
        assertEquals(
            (likelihood.completeCost(up, unused) - likelihood.completeCost(down, unused)) / 2e-5,
            gradient[i],
            1e-6);
      }
    }
  }

  @Seeded
  void theMassOfALocalMachineIsOne(@ForAll long seed) {
    Random random = new Random(seed);
    Fst<Double> joint =
        new RandomCascade(random, JOINT).trainer().iterations(0).train(EMPTY_PAIR).toFst();
    assertEquals(0, totalWeight(joint), 1e-9);
    assertTrue(PfstCheck.of(joint).firstViolation().isPresent());
    Fst<Double> conditional =
        new RandomCascade(random, CONDITIONAL)
            .trainer()
            .iterations(1)
            .train(List.of(new Pair("ab", "b")))
            .toFst();
    assertEquals(0, totalWeight(compose(acceptor(string(random)), conditional)), 1e-9);
    assertEquals(Optional.empty(), PfstCheck.of(conditional).tolerance(1e-12).firstViolation());
  }

  @Test
  void aStateThatOnlyWritesHasNoGoingOnToLoseMassTo() {
    TrainedFst model =
        TrainableFst.builder()
            .arc(0, 1, "a", "")
            .arc(1, 0, "", "x", "x")
            .arc(1, 0, "", "y")
            .accept(0)
            .build()
            .trainer(CONDITIONAL)
            .l2(0)
            .tolerance(1e-12)
            .train(List.of(new Pair("aaaa", "xxyx")));
    assertEquals(Optional.empty(), PfstCheck.of(model.toFst()).firstViolation());
    assertEquals(-Math.log(0.75), model.distance("a", "x"), 1e-6);
  }

  /** Returns a trainer of one state, from a table of edits, whose M steps run to the end. */
  private static FstTrainer oneState(Map<Edit, Double> table, Normalization normalization) {
    TrainableFst.Builder builder = TrainableFst.builder();
    Map<String, Double> weights = new HashMap<>();
    table.forEach(
        (edit, probability) -> {
          if (probability > 0) {
            String name = edit.input() + ":" + edit.output();
            weights.put(name, Math.log(probability));
            if (edit.equals(Edit.HALT)) {
              builder.accept(0, name);
            } else {
              builder.arc(0, 0, edit.input(), edit.output(), name);
            }
          }
        });
    return builder.build().trainer(normalization).startFrom(weights).l2(0).steps(50_000);
  }

  private static Map<Edit, Double> table(Fst<Double> fst) {
    Map<Edit, Double> table = new HashMap<>(Map.of(Edit.HALT, Math.exp(-fst.finalWeight(0))));
    SymbolTable symbols = fst.inputSymbols().orElseThrow();
    for (ArcCursor<Double> arc = fst.arcs(0); arc.next(); ) {
      table.put(
          new Edit(
              arc.input() == 0 ? "" : symbols.symbol(arc.input()).orElseThrow(),
              arc.output() == 0 ? "" : symbols.symbol(arc.output()).orElseThrow()),
          Math.exp(-arc.weight()));
    }
    return table;
  }

  private static void assertSameIterations(
      TableTrainer<? extends MemorylessModel> memoryless, FstTrainer trainer, List<Pair> pairs) {
    for (int n = 1; n <= 5; n++) {
      Map<Edit, Double> found = table(trainer.iterations(n).train(pairs).toFst());
      memoryless
          .smoothing(0)
          .iterations(n)
          .train(pairs)
          .probabilities()
          .forEach(
              (edit, value) ->
                  assertEquals(value, found.getOrDefault(edit, 0.0), 1e-7, edit.toString()));
    }
  }

  @Test
  void oneJointStateFollowsMemorylessEm() {
    Map<Edit, Double> start = Tables.of("ab", 0.1, 0.04, 0.06, 0.05, 0.3, 0.07, 0.03, 0.1, 0.25);
    List<Pair> pairs =
        List.of(
            new Pair("", ""),
            new Pair("a", ""),
            new Pair("", "ba"),
            new Pair("ab", "ab"),
            new Pair("abb", "ba"),
            new Pair("abab", "bba"));
    FstTrainer trainer = oneState(start, JOINT);
    assertEquals(10.1074506799, trainer.iterations(0).train(pairs).distance("abab", "bba"), 1e-9);
    assertEquals(
        0.328769873393, Math.exp(-trainer.iterations(1).train(pairs).distance("", "")), 1e-7);
    assertSameIterations(JointModel.trainer().startFrom(JointModel.of(start)), trainer, pairs);
  }

  @Test
  void oneConditionalStateFollowsMemorylessEm() {
    double[] cells = {5, 0, 0, 0, 0, 1, 4, 1, 1, 1, 2, 1, 16, 4, 1, 1, 2, 1, 15, 0, 1, 1, 1, 1, 28};
    double[] rows = {1, 8, 24, 19, 32};
    Arrays.setAll(cells, cell -> 0.83 * cells[cell] / rows[cell / 5]);
    System.arraycopy(new double[] {0.83, 0.05, 0.08, 0.02, 0.02}, 0, cells, 0, 5);
    Map<Edit, Double> start = Tables.of("abcd", cells);
    List<Pair> pairs =
        List.of(
            new Pair("", "a"),
            new Pair("abcd", "abcd"),
            new Pair("dab", "dbb"),
            new Pair("ccd", "cd"),
            new Pair("ba", "bbad"));
    FstTrainer trainer = oneState(start, CONDITIONAL);
    assertEquals(6.80792951208, trainer.iterations(0).train(pairs).distance("ba", "bbad"), 1e-9);
    assertEquals(
        0.836404641561, Math.exp(-trainer.iterations(1).train(pairs).distance("", "")), 1e-7);
    assertSameIterations(
        ConditionalModel.trainer().startFrom(ConditionalModel.of(start)), trainer, pairs);
  }

  @Test
  void anyNumberOfThreadsGivesTheSameBits() {
    Random random = new Random(1);
    List<Pair> pairs = new ArrayList<>();
    for (int k = 0; k < 40; k++) {
      pairs.add(new Pair(string(random), string(random)));
    }
    for (Normalization normalization : Normalization.values()) {
      FstTrainer trainer = new RandomCascade(random, normalization).trainer().iterations(2).seed(3);
      assertEquals(
          trainer.threads(1).train(pairs).weights(), trainer.threads(3).train(pairs).weights());
    }
  }

  @Test
  void aGlobalMachineLearnsALoopCloseToDivergence() {
    // The best geometric distribution for a mean of 50 goes on with probability 50/51.
    TrainableFst loop = TrainableFst.builder().arc(0, 0, "", "a", "more").accept(0).build();
    for (Method method : Method.values()) {
      TrainedFst model =
          loop.trainer(GLOBAL)
              .method(method)
              .l2(0)
              .tolerance(1e-12)
              .train(List.of(new Pair("", "a".repeat(50))));
      assertEquals(Math.log(50.0 / 51), model.weights().getOrDefault("more", 0.0), 1e-6);
    }
  }

  @Seeded
  void aConvergentStartIsFoundWhateverTheSignsOfTheFeatures(@ForAll long seed) {
    Random random = new Random(seed);
    double size = Math.exp(2 * random.nextGaussian());
    // Both loops through state 1 converge only if f is above 0 and g is below -f.
    TrainableFst machine =
        TrainableFst.builder()
            .arc(0, 1, "", "a", Map.of("f", size))
            .arc(1, 0, "", "", Map.of("f", -3 * size))
            .arc(1, 2, "", "b")
            .arc(2, 1, "", "", Map.of("f", size, "g", size))
            .accept(0)
            .build();
    TrainedFst model =
        machine
            .trainer(GLOBAL)
            .startFrom(Map.of("g", 5 * random.nextGaussian() + 20))
            .iterations(0)
            .train(List.of(new Pair("", "ab")));
    double f = size * model.weights().getOrDefault("f", 0.0);
    double g = size * model.weights().getOrDefault("g", 0.0);
    assertTrue(Math.exp(-2 * f) + Math.exp(f + g) < 1);
    assertTrue(Math.abs(f) < 10 + 100 * size, "the search went much further than it had to");
  }

  @Seeded
  void aGlobalCascadeTrainsFromWeightsThatDiverge(@ForAll long seed) {
    Random random = new Random(seed);
    FstTrainer trainer =
        new RandomCascade(random, GLOBAL).trainer().startFrom(Map.of()).seed(seed).l2(0);
    List<Pair> pairs = List.of(new Pair("a", "ab"));
    double first = trainer.iterations(0).train(pairs).distance("a", "ab");
    double last = trainer.steps(2).iterations(1).train(pairs).distance("a", "ab");
    assertTrue(0 < last && last < first, last + " after " + first);
  }

  @Test
  void aSubstitutionIsLearnedFromOutputsAndALanguageModelAlone() {
    TrainableFst.Builder cipher = TrainableFst.builder().accept(0);
    for (String edit : List.of("ax", "ay", "bx", "by")) {
      cipher.arc(0, 0, edit.substring(0, 1), edit.substring(1), edit);
    }
    Fst<Double> language = endless();
    TrainedFst model =
        cipher
            .build()
            .trainer(CONDITIONAL)
            .l2(0.01)
            .trainUncertain(
                List.of(new UncertainPair(language, "yxx"), new UncertainPair(language, "y", 3)));
    assertEquals(0, model.distance("ba", "xy"), 0.05);
  }

  @Test
  void fixedMachinesApplyInTheOrderGivenAndMayHaveSpecialArcs() {
    Fst<Double> aToB =
        FstBuilder.of(LOG).arc(0, 0, "a", "b").arc(0, 0, "<rho>", "<rho>").accept(0).build();
    Fst<Double> bToC =
        FstBuilder.of(LOG).arc(0, 0, "b", "c").arc(0, 0, "<rho>", "<rho>").accept(0).build();
    TrainedFst model =
        TrainableFst.builder()
            .arc(0, 0, "c", "a", "f")
            .arc(0, 0, "c", "d")
            .accept(0)
            .build()
            .trainer(GLOBAL)
            .before(aToB)
            .before(bToC)
            .after(aToB)
            .after(bToC)
            .l2(0)
            .tolerance(1e-12)
            .train(List.of(new Pair("abc", "cdc")));
    assertEquals(Math.log(3), model.distance("a", "d"), 1e-6);
    assertEquals(Double.POSITIVE_INFINITY, model.distance("z", "d"));
  }

  @Test
  void whatCannotBeTrainedIsRefusedByName() {
    TrainableFst copy =
        TrainableFst.builder().arc(0, 0, "a", "a", "copy").arc(0, 0, "b", "").accept(0).build();
    List<Pair> fine = List.of(new Pair("a", "a"));
    assertRefused(
        "the pair (a, q) has no path",
        () -> copy.trainer(JOINT).train(List.of(new Pair("a", "q"))));
    assertRefused(
        "the dev pair (q, a) has no path",
        () -> copy.trainer(GLOBAL).dev(List.of(new Pair("q", "a"))).train(fine));
    List<UncertainPair> uncertain =
        List.of(new UncertainPair(endless(), "a"), new UncertainPair(endless(), "aa"));
    assertRefused(
        "uncertain pair 2, with the output \"aa\", has no path",
        () -> copy.trainer(JOINT).trainUncertain(uncertain));
    assertRefused("cannot be uncertain", () -> copy.trainer(GLOBAL).trainUncertain(uncertain));
    assertRefused(
        "cannot be uncertain", () -> copy.trainer(GLOBAL).train(fine).distance(endless(), "a"));
    assertRefused("no training pairs", () -> copy.trainer(JOINT).trainUncertain(List.of()));
    assertRefused("no feature \"cpy\"", () -> copy.trainer(JOINT).startFrom(Map.of("cpy", 1.0)));
    assertRefused(
        "symbol tables",
        () -> copy.trainer(JOINT).after(FstBuilder.of(LOG).arc(0, 0, 1, 1).build()));
    assertRefused("<rho>", () -> TrainableFst.builder().arc(0, 0, "<rho>", ""));
    assertRefused("NaN", () -> TrainableFst.builder().accept(0, Map.of("f", Double.NaN)));
  }

  @Test
  void aSumThatDivergesIsRefusedByName() {
    TrainableFst bare =
        TrainableFst.builder().arc(0, 0, "", "a").arc(0, 0, "b", "", "f").accept(0).build();
    assertRefused(
        "finite, starting from the pair (b, a)",
        () -> bare.trainer(GLOBAL).train(List.of(new Pair("b", "a"))));
    Fst<Double> heavy = FstBuilder.of(REAL).arc(0, 0, "b", "b", 9.0).accept(0).build();
    assertRefused(
        "paths of uncertain pair 1",
        () -> bare.trainer(CONDITIONAL).trainUncertain(List.of(new UncertainPair(heavy, ""))));
    // Only the dev pair reaches the loop, and training wants its feature high.
    TrainableFst hidden =
        TrainableFst.builder()
            .arc(0, 0, "a", "a", "f")
            .arc(0, 0, "a", "b")
            .arc(0, 1, "c", "")
            .arc(1, 1, "", "a", "f")
            .accept(0)
            .accept(1)
            .build();
    assertRefused(
        "paths of the dev pair (c, a)",
        () ->
            hidden
                .trainer(GLOBAL)
                .dev(List.of(new Pair("c", "a")))
                .train(List.of(new Pair("a", "a", 9))));
  }
}
