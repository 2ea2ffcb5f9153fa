package org.weftfst.internal.contextual;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.context.Window;
import org.weftfst.edit.ContextualModels;
import org.weftfst.edit.Tables;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.fit.Likelihood;
import org.weftfst.internal.fit.LocalShard;
import org.weftfst.internal.fit.Part;
import org.weftfst.internal.fit.Split;
import org.weftfst.internal.kernel.Band;
import org.weftfst.internal.kernel.GridKernel;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class GradientTest {
  private static final double STEP = 1e-5;
  private static final Alphabet INPUTS =
      new Alphabet(Tokenizer.CHARS, SymbolTable.of("a", "b", "c"));
  private static final Alphabet OUTPUTS =
      new Alphabet(Tokenizer.CHARS, SymbolTable.of("b", "c", "d"));

  static Split examples(List<Pair> pairs) {
    return new Split(new LocalShard<>(pairs), null, List.of());
  }

  private static double[] moved(double[] theta, double[] direction, double step) {
    double[] moved = new double[theta.length];
    Arrays.setAll(moved, i -> theta[i] + step * direction[i]);
    return moved;
  }

  @Seeded
  void costsAreThoseOfTheModelAndGradientsThoseOfFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    Window window = ContextualModels.window(random);
    boolean global = random.nextBoolean();
    List<Pair> pairs = Tables.pairs(random, 4);

    try (Workers workers = new Workers(1)) {
      Corpus corpus =
          new Corpus(
              new Contexts(INPUTS, OUTPUTS, window.left(), window.right(), window.written()),
              random.nextBoolean(),
              List.of(ContextualModels.noise(new Window(1, 1, 1), seed)),
              examples(pairs),
              false,
              (a, b) -> 0.1,
              null,
              workers);
      Likelihood likelihood = corpus.likelihood(global, 0.004);
      int dimension = likelihood.initialWeights().length;
      double[] theta =
          moved(likelihood.initialWeights(), random.doubles(dimension, -1, 1).toArray(), 0.1);

      Scorer scorer = corpus.scorer(theta, global);
      double cost =
          pairs.stream()
              .mapToDouble(
                  pair -> {
                    List<String> x = Tokenizer.CHARS.split(pair.input());
                    ScoringGrid grid =
                        new ScoringGrid(
                            scorer, x, Tokenizer.CHARS.split(pair.output()), Band.WHOLE);
                    return pair.count()
                        * (new GridKernel(grid, grid).cost(Double.POSITIVE_INFINITY)
                            + scorer.logNormalizer(x));
                  })
              .sum();
      assertEquals(cost, likelihood.expect(theta, Part.TRAINING), 1e-9);

      double[] direction = random.doubles(dimension, -1, 1).toArray();
      double[] gradient = new double[dimension];
      likelihood.completeCost(theta, gradient);
      assertSlope(
          gradient,
          direction,
          likelihood.cost(moved(theta, direction, STEP), Part.TRAINING)
              - likelihood.cost(moved(theta, direction, -STEP), Part.TRAINING));

      // The M step goes on with the same counts at other weights.
      double[] later = moved(theta, direction, 0.05);
      double rise =
          likelihood.completeCost(moved(later, direction, STEP), gradient)
              - likelihood.completeCost(moved(later, direction, -STEP), gradient);
      likelihood.completeCost(later, gradient);
      assertSlope(gradient, direction, rise);

      // Pruning leaves out little, and the gradient is that of what is left.
      assertEquals(!global, likelihood.prune(theta, Part.TRAINING));
      double lost = likelihood.expect(theta, Part.TRAINING) - cost;
      assertTrue(
          lost > -1e-9 && lost < 0.05 * pairs.stream().mapToDouble(Pair::count).sum(), "" + lost);
      assertEquals(cost, likelihood.cost(theta, Part.TRAINING), 1e-9);
      likelihood.completeCost(theta, gradient);
      assertSlope(
          gradient,
          direction,
          likelihood.expect(moved(theta, direction, STEP), Part.TRAINING)
              - likelihood.expect(moved(theta, direction, -STEP), Part.TRAINING));
    }
  }

  @Test
  void aPrunedPairWhoseProbabilityUnderflowsKeepsItsCostAndGradient() {

    try (Workers workers = new Workers(1)) {
      Likelihood likelihood =
          new Corpus(
                  new Contexts(INPUTS, OUTPUTS, 1, 1, 1),
                  true,
                  List.of(),
                  examples(List.of(new Pair("abc".repeat(10), "dcdb".repeat(100)))),
                  false,
                  (a, b) -> 0.1,
                  null,
                  workers)
              .likelihood(false, 0.004);
      double[] theta = likelihood.initialWeights();
      double[] whole = new double[theta.length];
      double[] pruned = new double[theta.length];
      double cost = likelihood.expect(theta, Part.TRAINING);
      likelihood.completeCost(theta, whole);
      assertTrue(cost > 750 && likelihood.prune(theta, Part.TRAINING), "" + cost);
      assertEquals(cost, likelihood.expect(theta, Part.TRAINING), 0.05);
      likelihood.completeCost(theta, pruned);
      assertArrayEquals(whole, pruned, 0.2);
    }
  }

  private static void assertSlope(double[] gradient, double[] direction, double rise) {
    double slope =
        IntStream.range(0, gradient.length).mapToDouble(i -> gradient[i] * direction[i]).sum();
    assertEquals(rise / (2 * STEP), slope, 1e-6 * (1 + Math.abs(slope)));
  }

  @Test
  void thereAreFourteenTemplates() {
    // Each is two here, for edits that read and for insertions, but for the two that lack s.
    assertEquals(2 * 12 + 2, Template.all(new Contexts(INPUTS, OUTPUTS, 1, 2, 1), true).size());
    assertEquals(2, Template.all(new Contexts(INPUTS, OUTPUTS, 1, 2, 1), false).size());
  }
}
