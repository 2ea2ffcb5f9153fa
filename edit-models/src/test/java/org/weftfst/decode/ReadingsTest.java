package org.weftfst.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.NgramModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.ops.Fsts;
import org.weftfst.pairs.Pair;
import org.weftfst.paths.FstPaths;

class ReadingsTest {
  private static final List<Pair> PAIRS =
      List.of(
          new Pair("ab", "ab", 6),
          new Pair("ab", "b", 3),
          new Pair("ba", "bb", 2),
          new Pair("a", "a", 4));

  @Test
  void probabilitiesAreSharesOfAllOutputs() {
    for (EditModel model :
        List.of(ConditionalModel.trainer().train(PAIRS), JointModel.trainer().train(PAIRS))) {
      double total =
          FstPaths.totalWeight(Fsts.compose(Fsts.acceptor(LOG, List.of("a", "b")), model.toFst()));
      List<Reading> readings = Rewriter.of(model).posteriors("ab", 4, 1);
      assertEquals(4, readings.size());
      readings.forEach(
          each ->
              assertEquals(
                  Math.exp(total - model.distance("ab", each.text())), each.posterior(), 1e-9));
    }
  }

  @Test
  void theOutputsStopAtTheFirstThatReachesAMass() {
    for (EditModel model :
        List.of(ConditionalModel.trainer().train(PAIRS), NgramModel.trainer().train(PAIRS))) {
      for (double mass : new double[] {0.1, 0.8, 0.97}) {
        double[] shares =
            Rewriter.of(model).posteriors("ab", 100, mass).stream()
                .mapToDouble(Reading::posterior)
                .toArray();
        double sum = Arrays.stream(shares).sum();
        assertTrue(
            sum >= mass && sum <= 1 && sum - shares[shares.length - 1] < mass,
            Arrays.toString(shares));
        assertTrue(IntStream.range(1, shares.length).allMatch(at -> shares[at] <= shares[at - 1]));
      }
      assertEquals(1, Rewriter.of(model).posteriors("ab", 1, 0.99).size());
    }
  }

  @Test
  void errorRatesCountSymbolsAndWordsAgainstTheNearestAnswer() {
    EditModel copying = ConditionalModel.trainer().train(List.of(new Pair("abc d", "abc d", 50)));
    List<Pair> pairs =
        List.of(new Pair("ab cd", "ab cdd"), new Pair("ab cd", "dddddddd"), new Pair("a", "a"));
    ErrorRates rates = Evaluation.of(copying, pairs).rewritingErrors();
    assertEquals(
        List.of(0.5, 1 / 7.0, 1 / 3.0),
        List.of(rates.accuracy(), rates.symbolErrorRate(), rates.wordErrorRate()));
    Corrector corrector = Corrector.of(copying, Lexicon.of(List.of("abc", "abd")));
    assertEquals(
        new ErrorRates(0.75, 1, 1 / 12.0, 0.25),
        Evaluation.of(copying, List.of(new Pair("abc", "abc", 3), new Pair("abc", "abd")))
            .correctionErrors(corrector));
  }

  @Test
  void anErrorRateCanExceedOne() {
    EditModel copying = ConditionalModel.trainer().train(List.of(new Pair("abc d", "abc d", 50)));
    ErrorRates rates = Evaluation.of(copying, List.of(new Pair("a b", "c"))).rewritingErrors();
    assertEquals(List.of(3.0, 2.0), List.of(rates.symbolErrorRate(), rates.wordErrorRate()));
  }
}
