package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.Tables;
import org.weftfst.pairs.Pair;
import org.weftfst.testing.Seeded;

class RewriterTest {
  @Seeded
  void theBestOutputsAreThoseOfScoringEveryString(@ForAll long seed) {
    Random random = new Random(seed);
    double[] table = random.doubles(9).toArray();
    table[1] /= 4;
    table[2] /= 4;
    double sum = Arrays.stream(table).sum();
    EditModel model =
        JointModel.of(Tables.of("ab", Arrays.stream(table).map(value -> value / sum).toArray()));
    String x = Tables.string(random, "ab", 4);
    double[] expected =
        Tables.allStrings("ab", 8).stream()
            .mapToDouble(y -> model.distance(x, y))
            .sorted()
            .limit(4)
            .toArray();
    Assertions.assertArrayEquals(
        expected,
        Rewriter.of(model).rewrite(x, 4).stream().mapToDouble(Candidate::cost).toArray(),
        1e-9);
  }

  @Test
  void alignmentsAreSummed() {
    // The best single path keeps all three symbols, but three paths drop one.
    EditModel model = ConditionalModel.of(Tables.of("a", 1, 0, .4, .6));
    List<Candidate> best = Rewriter.of(model).rewrite("aaa", 10);
    assertEquals(List.of("aa", "a", "aaa", ""), best.stream().map(Candidate::text).toList());
    assertEquals(-Math.log(3 * .4 * .6 * .6), best.get(0).cost(), 1e-12);
    assertEquals(List.of(), Rewriter.of(model).rewrite("b", 1));
  }

  @Test
  void longInputsAndUnseenSymbolsAreCopied() {
    EditModel model =
        ConditionalModel.trainer()
            .train(List.of(new Pair("abc", "abc", 50), new Pair("cab", "cb")));
    String x = "abñc".repeat(300);
    assertEquals(x, Rewriter.of(model).rewrite(x, 1).get(0).text());
  }
}
