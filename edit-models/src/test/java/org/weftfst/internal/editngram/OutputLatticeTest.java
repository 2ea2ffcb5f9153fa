package org.weftfst.internal.editngram;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.primitives.Ints;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.weftfst.edit.Tables;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.graph.Trim;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class OutputLatticeTest {
  /** Nothing, a, b and ab. */
  private static final int[] SIDES = {0, 1 << 16, 2 << 16, 1 << 16 | 2};

  static EditNgrams model(Random random, int order) {
    Alphabet letters = Alphabet.of(Tokenizer.CHARS, Stream.of("a", "b"));
    List<long[]> alignments =
        Stream.generate(
                () ->
                    random
                        .ints(8, 1, 16)
                        .mapToLong(edit -> Chunks.edit(SIDES[edit / 4], SIDES[edit % 4]))
                        .toArray())
            .limit(60)
            .toList();
    return EditNgrams.estimate(
        letters, letters, alignments, random.doubles(60, 1, 3).toArray(), order, false);
  }

  private static String text(int side) {
    return List.of("", "a", "b", "ab").get(Ints.indexOf(SIDES, side));
  }

  /** Sums over every sequence of edits that spells a pair. */
  private static double probability(EditNgrams model, int history, String x, String y) {
    NgramTree.Step step = model.tree().new Step();
    double sum = x.isEmpty() && y.isEmpty() ? Math.exp(-step.take(history, NgramTree.END)) : 0;
    for (int token = Chunks.FIRST; token < model.chunks().count(); token++) {
      String read = text(Chunks.input(model.chunks().edit(token)));
      String written = text(Chunks.output(model.chunks().edit(token)));
      if (x.startsWith(read) && y.startsWith(written)) {
        double cost = step.take(history, token);
        sum +=
            Math.exp(-cost)
                * probability(
                    model, step.target, x.substring(read.length()), y.substring(written.length()));
      }
    }
    return sum;
  }

  @Seeded
  void withNoBeamAnOutputWeighsAsAllItsAlignments(@ForAll long seed) {
    Random random = new Random(seed);
    // At this order there are too few histories to overflow a layer.
    EditNgrams model = model(random, 2);
    String x = Tables.string(random, "ab", 4);
    String y = Tables.string(random, "ab", 4);
    Fst<Double> lattice =
        OutputLattice.of(model, Tokenizer.CHARS.split(x), Double.POSITIVE_INFINITY);
    assertEquals(
        -Math.log(probability(model, model.tree().start(), x, y)),
        FstPaths.totalWeight(
            Fsts.compose(lattice, Fsts.acceptor(Semirings.LOG, Tokenizer.CHARS.split(y)))),
        1e-9);
    FlatFst<Double> pruned = FlatFst.of(OutputLattice.of(model, Tokenizer.CHARS.split(x), 2));
    assertEquals(Trim.of(pruned).stateCount(), pruned.stateCount());
  }

  @Seeded
  void theEditsWithinABudgetAreThoseOfTakingEachInTurn(@ForAll long seed) {
    Random random = new Random(seed);
    EditNgrams forwards = model(random, 1 + random.nextInt(4));
    for (EditNgrams model : List.of(forwards, forwards.inverse())) {
      NgramTree tree = model.tree();
      NgramTree.Step step = tree.new Step();
      NextEdits next = new NextEdits(model);
      for (int trial = 0; trial < 50; trial++) {
        int history = tree.state[random.nextInt(tree.nodeCount())];
        int[] tokens = model.chunks().reading(SIDES[random.nextInt(SIDES.length)]);
        double budget = random.nextDouble(6);
        Map<Integer, List<Number>> expected = new HashMap<>();
        for (int token : tokens) {
          double cost = step.take(history, token);
          if (cost <= budget) {
            expected.put(token, List.of(cost, step.target));
          }
        }
        Map<Integer, List<Number>> actual = new HashMap<>();
        int found = next.find(history, tokens, budget);
        for (int i = 0; i < found; i++) {
          actual.put(
              tree.token[next.ngrams[i]], List.of(next.costs[i], tree.state[next.ngrams[i]]));
        }
        assertEquals(expected, actual);
        assertEquals(expected.size(), found);
      }
    }
  }
}
