package org.weftfst.internal.contextual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.context.Window;
import org.weftfst.edit.ContextualModels;
import org.weftfst.edit.Tables;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.kernel.Band;
import org.weftfst.internal.kernel.GridKernel;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class ScoringGridTest {
  private static Alphabet alphabet(String letters) {
    return Alphabet.of(Tokenizer.CHARS, Tokenizer.CHARS.split(letters).stream());
  }

  /** Returns a model of templates alone, with random weights up to a size. */
  private static Scorer scorer(Random random, Window window, String inputs, double size) {
    List<Pair> pairs = Tables.pairs(random, 6);
    try (Workers workers = new Workers(1)) {
      Contexts contexts =
          new Contexts(
              alphabet(inputs), alphabet("bcd"), window.left(), window.right(), window.written());
      Corpus corpus =
          new Corpus(
              contexts,
              true,
              List.of(),
              GradientTest.examples(pairs),
              false,
              (a, b) -> 0.1,
              null,
              workers);
      int dimension = corpus.likelihood(false, 0).initialWeights().length;
      return corpus.scorer(random.doubles(dimension, -size, size).toArray(), random.nextBoolean());
    }
  }

  private static void checkWeights(Scorer scorer, long context) {
    double[] expected = scorer.weights.apply(context);
    int width = scorer.outcomes.width;
    CellCache.Cursor cell = scorer.cells.get().new Cursor();
    for (int code = 1; code < width; code++) {
      for (boolean copies : List.of(false, true)) {
        cell.moveTo(context, copies ? width + code : code);
        assertClose(expected[Outcomes.NO_OUTPUT], cell.deletion);
        assertClose(scorer.substitution(expected, code, copies), cell.substitution);
        assertClose(expected[width + code], cell.insertion);
      }
    }
  }

  private static void assertClose(double expected, double found) {
    assertEquals(expected, found, 1e-12 * expected);
  }

  private static void checkContexts(Scorer scorer, String x, String y) {
    Contexts contexts = scorer.contexts;
    int[] read = contexts.inputs.codes(Tokenizer.CHARS.split(x));
    for (long written : contexts.outputParts(contexts.outputs.codes(Tokenizer.CHARS.split(y)))) {
      for (int i = 0; i <= read.length; i++) {
        checkWeights(scorer, contexts.inputPart(read, i) | written);
      }
    }
  }

  @Seeded
  void cachedProductsAreTheExponentialsOfWholeScores(@ForAll long seed) {
    Random random = new Random(seed);
    checkContexts(
        scorer(random, ContextualModels.window(random), "abc", random.nextBoolean() ? 1 : 20),
        Tables.string(random, "abcd?", 6),
        Tables.string(random, "abcd?", 6));
  }

  @Test
  void threadsThatFillAndGrowTheCacheReadTheRightCells() {
    Scorer scorer = scorer(new Random(1), new Window(2, 2, 2), "abcefg", 1);
    IntStream.range(0, 500)
        .parallel()
        .mapToObj(Random::new)
        .forEach(
            random ->
                checkContexts(
                    scorer, Tables.string(random, "abcefg", 12), Tables.string(random, "bcd", 12)));
  }

  @Seeded
  void theQuickSumInABandIsTheGeneralKernels(@ForAll long seed) {
    Random random = new Random(seed);
    Scorer scorer = scorer(random, ContextualModels.window(random), "abc", 1);
    List<String> x = Tokenizer.CHARS.split(Tables.string(random, "abcd?", 9));
    List<String> y = Tokenizer.CHARS.split(Tables.string(random, "abcd?", 9));
    ScoringGrid grid =
        new ScoringGrid(scorer, x, y, random.nextBoolean() ? Band.near(x, y) : Band.WHOLE);
    // Counting has no shortcut.
    double cost = new GridKernel(grid, grid).count(0, new Counts(3 * (y.size() + 1) + 1));
    double floor = scorer.global ? 0 : Math.exp(-cost - 1e-9);
    assertEquals(cost, -Math.log(grid.probability(floor).orElseThrow()), 1e-10);
  }
}
