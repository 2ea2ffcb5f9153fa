package org.weftfst.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Enumeration.assertSameWeight;
import static org.weftfst.fixtures.Enumeration.assertSameWeights;
import static org.weftfst.fixtures.Enumeration.paths;
import static org.weftfst.fixtures.Enumeration.relation;
import static org.weftfst.optimize.Languages.parse;
import static org.weftfst.optimize.Optimizations.determinize;
import static org.weftfst.semiring.Semiring.Property.DIVISIBLE;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fixtures.RandomMachines;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.DivergenceException;
import org.weftfst.testing.Seeded;

class DeterminizeTest {
  private static final Determinization BEST = Determinization.standard().keepBestOutput();
  private static final String COMPARED = "cyclic, determinized and compared";
  private static final Pattern WITNESS =
      Pattern.compile("the input \"(.*)\" has the outputs \"(.*)\" and \"(.*)\"");

  @Seeded
  void anAcyclicMachineIsDeterminizedOrShownToHaveTwoOutputs(@ForAll long seed) {
    Random random = new Random(seed);
    for (Ring<?> ring : Ring.with(DIVISIBLE)) {
      check(RandomMachines.machine(ring, random, false, true));
      check(RandomMachines.acyclic(ring, random));
    }
  }

  private static <W> void check(Fst<W> fst) {
    Map<Strings, W> expected = relation(fst);
    if (expected.keySet().stream().map(Strings::input).distinct().count() < expected.size()) {
      checkWitness(fst, assertThrows(NotDeterminizableException.class, () -> determinize(fst)));
      return;
    }
    StoredFst<W> result = determinize(fst);
    assertSameWeights(fst.semiring(), expected, relation(result));
    assertEquals(expected.size(), paths(result).size());
    assertTrue(Languages.isDeterministic(result));
    assertSameWeights(
        fst.semiring(),
        expected,
        relation(determinize(fst, Determinization.standard().epsilonsAsSymbols())));
  }

  private static <W> void checkWitness(Fst<W> fst, NotDeterminizableException error) {
    Matcher witness = WITNESS.matcher(error.getMessage());
    assertTrue(
        error.hasSeveralOutputs() && witness.find() && !witness.group(2).equals(witness.group(3)),
        error.getMessage());
    for (int output = 2; output <= 3; output++) {
      var ring = fst.semiring();
      assertTrue(
          Fsts.compose(
                      Fsts.acceptor(ring, witness.group(1)),
                      fst,
                      Fsts.acceptor(ring, witness.group(output)))
                  .stateCount()
              > 0,
          error.getMessage());
    }
  }

  @Seeded
  @StatisticsReport(onFailureOnly = true)
  void aCyclicMachineKeepsItsMeaningIfItIsDeterminized(@ForAll long seed) {
    Random random = new Random(seed);
    for (Ring<?> ring : Ring.with(DIVISIBLE)) {
      checkCyclic(RandomMachines.machine(ring, random, true, random.nextBoolean()));
    }
    Statistics.coverage(cases -> cases.check(COMPARED).count(count -> count >= 250));
    assertTrue(
        Languages.isDeterministic(
            determinize(RandomMachines.machine(Ring.BOOLEAN, random, true, true))));
  }

  private static <W> void checkCyclic(Fst<W> fst) {
    try {
      Languages.assertSame(
          fst, determinize(fst, Determinization.standard().tolerance(1e-11).sizeLimit(2000)));
      Statistics.collect(
          RandomMachines.hasUsefulCycle(fst) ? COMPARED : "no cycle on a successful path");
    } catch (NotDeterminizableException e) {
      checkWitness(fst, e);
      Statistics.collect("two outputs");
    } catch (LimitExceededException e) {
      assertTrue(e.getMessage().contains("2000"));
      Statistics.collect("over the limit");
    }
  }

  @Seeded
  void theBestOutputOfEachInputIsKept(@ForAll long seed) {
    Fst<Double> fst = RandomMachines.acyclic(Ring.TROPICAL, new Random(seed));
    Map<Strings, Double> all = relation(fst);
    Map<String, Double> best = new HashMap<>();
    all.forEach((strings, cost) -> best.merge(strings.input(), cost, Math::min));
    Map<Strings, Double> kept = relation(determinize(fst, BEST));
    assertEquals(best.size(), kept.size());
    kept.forEach(
        (strings, cost) -> {
          assertSameWeight(TROPICAL, best.get(strings.input()), cost);
          assertSameWeight(TROPICAL, all.get(strings), cost);
        });
  }

  @Test
  void aLoopOfInsertionsLeavesTheBestOutputAlone() {
    String edits = "0 0 0 1 2 / 0 0 1 1 1 / 0 0 1 2 0.5 / 0";
    assertEquals(
        Map.of(new Strings("", ""), 0.0, new Strings("[1]", "[2]"), 0.5),
        relation(determinize(parse(TROPICAL, edits), BEST), 1));
    assertThrows(
        DivergenceException.class, () -> determinize(parse(TROPICAL, "0 0 0 1 -2 / 0"), BEST));
    assertThrows(IllegalArgumentException.class, () -> determinize(parse(LOG, edits), BEST));
  }

  @Test
  void outputLongerThanItsInputGoesOnEpsilonArcs() {
    Fst<Double> doubler = parse(TROPICAL, "0 1 1 2 / 1 0 0 3 / 0");
    Languages.assertSame(doubler, determinize(doubler));
  }

  private static String refusal(Fst<Double> fst) {
    NotDeterminizableException error =
        assertThrows(NotDeterminizableException.class, () -> determinize(fst));
    assertFalse(error.hasSeveralOutputs());
    return error.getMessage();
  }

  @Test
  void anEndlessConstructionStopsAndNamesTheCycle() {
    String weights =
        refusal(
            parse(TROPICAL, "0 1 1 1 / 0 2 1 1 / 1 1 2 2 1 / 2 2 2 2 11 / 1 3 3 3 / 2 3 4 4 / 3"));
    assertTrue(
        weights.contains("after the input \"1\", the input \"2\" leads back to state 1 and state 2")
            && weights.contains("differ in weight"),
        weights);
    String outputs =
        refusal(parse(TROPICAL, "0 1 1 1 / 0 2 1 2 / 1 1 1 1 / 2 2 1 2 / 1 3 3 3 / 2 3 4 4 / 3"));
    assertTrue(outputs.contains("differ in output"), outputs);
    // Two cycles make the construction wide rather than deep.
    refusal(
        parse(
            TROPICAL,
            "0 1 1 1 / 0 2 1 1 / 1 1 1 1 / 1 1 2 2 / 2 2 1 2 / 2 2 2 1 / 1 3 3 3 / 2 3 4 4 / 3"));
    // A string of length n has n paths, which no finite machine can count.
    refusal(parse(LOG, "0 0 1 1 / 0 1 1 1 / 1 1 1 1 / 1"));
  }

  @Test
  void aConstructionTooWideToRepeatItselfStopsToo() {
    Random random = new Random(1);
    var builder = FstBuilder.of(TROPICAL);
    for (int arc = 0; arc < 60 * 26; arc++) {
      builder
          .arc(arc / 26, random.nextInt(60), 1 + random.nextInt(26), 0, random.nextDouble())
          .accept(arc / 26);
    }
    assertTrue(refusal(Fsts.projectInput(builder.build())).contains("differ in weight"));
  }

  @Test
  void aSizeLimitLetsALongConstructionFinish() {
    // The dearer cycle starts 20,000 ahead, and is then overtaken for good.
    Fst<Double> fst =
        parse(TROPICAL, "0 1 1 1 / 0 2 1 1 20000 / 1 1 1 1 1 / 2 2 1 1 / 2 1 1 1 / 1 / 2");
    refusal(fst);
    assertEquals(
        20_002, determinize(fst, Determinization.standard().sizeLimit(1_000_000)).stateCount());
  }

  @Test
  void weightsNeedASemiringThatDivides() {
    Random random = new Random(1);
    assertThrows(
        IllegalArgumentException.class,
        () -> determinize(RandomMachines.acyclic(Ring.POLYNOMIALS, random)));
    var ring = Ring.CHEAPEST_WORD.semiring();
    var plain =
        Fsts.convert(
            RandomMachines.machine(Ring.BOOLEAN, random, true, true), ring, any -> ring.one());
    Languages.assertSame(plain, determinize(plain));
  }
}
