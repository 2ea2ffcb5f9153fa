package org.weftfst.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.ops.Fsts;
import org.weftfst.structure.PfstCheck.Condition;
import org.weftfst.structure.PfstCheck.Violation;

class PfstCheckTest {
  private static final String PASSES = "passes";

  private static FstBuilder<Double> pfst() {
    return FstBuilder.of(REAL)
        .arc(0, 0, "", "x", 0.25)
        .arc(0, 0, "a", "x", 0.5)
        .arc(0, 0, "a", "", 0.25)
        .arc(0, 0, "b", "y", 0.75)
        .accept(0, 0.75)
        .name(0, "home");
  }

  private static FstBuilder<Double> marked() {
    return FstBuilder.of(REAL)
        .arc(0, 0, "a", "x")
        .arc(0, 1, "$", "")
        .arc(1, 1, "", "x", 0.5)
        .accept(1, 0.5);
  }

  private static PfstCheck check(FstBuilder<Double> builder) {
    return PfstCheck.of(builder.build());
  }

  private static String verdict(PfstCheck check) {
    return check.firstViolation().map(Violation::toString).orElse(PASSES);
  }

  @Test
  void aProbabilisticMachinePassesInBothSemirings() {
    assertEquals(PASSES, verdict(check(pfst())));
    assertEquals(PASSES, verdict(PfstCheck.of(Fsts.convert(pfst().build(), LOG))));
  }

  @Test
  void aWrongSumIsNamedWithItsStateAndSymbol() {
    Violation found = check(pfst().arc(0, 0, "b", "x", 0.5)).firstViolation().orElseThrow();
    assertEquals(
        new Violation(Condition.NEXT_SYMBOL, 0, Optional.of("home"), Optional.of("b"), 1.5), found);
    assertEquals(
        "at state 0 (home), the arcs that read \"b\" or epsilon sum to 1.5, not 1",
        found.toString());
    assertEquals(
        "at state 0 (home), halting and the arcs that read epsilon sum to 0.75, not 1",
        verdict(check(pfst().accept(0, 0.5))));
  }

  @Test
  void aLoopThatNeverEndsIsFoundThoughEverySumIsRight() {
    FstBuilder<Double> trap = pfst().arc(0, 1, "c", "", 0.75).arc(1, 1, "", "x");
    assertEquals("no path from state 1 halts", verdict(check(trap)));
    assertEquals(PASSES, verdict(check(trap).alphabet(List.of("a", "b"))));
  }

  @Test
  void aSymbolOfTheAlphabetThatNoArcReadsLosesMass() {
    assertEquals(
        "at state 0 (home), the arcs that read \"z\" or epsilon sum to 0.25, not 1",
        verdict(check(pfst()).alphabet(List.of("a", "z"))));
  }

  @Test
  void statesHaltOnlyAfterTheMarkerAndReadOnlyBeforeIt() {
    assertEquals(PASSES, verdict(check(marked()).endMarker("$")));
    assertEquals(
        Condition.END_OF_INPUT, check(marked()).firstViolation().orElseThrow().condition());
    assertEquals(
        "at state 1, halting and the arcs that read epsilon sum to 0.75, not 1",
        verdict(check(marked().accept(1, 0.25)).endMarker("$")));
    assertEquals(
        Optional.of("$"), check(pfst()).endMarker("$").firstViolation().orElseThrow().symbol());
  }

  @Test
  void aStateOnBothSidesOfTheMarkerMustMeetTheConditionsOfBoth() {
    assertEquals(
        "at state 1, the arcs that read \"a\" or epsilon sum to 0.5, not 1",
        verdict(check(marked().arc(0, 1, "b", "")).endMarker("$")));
  }

  @Test
  void haltingBeforeTheMarkerIsNoWayOutOfALoop() {
    FstBuilder<Double> trap = marked().arc(0, 2, "b", "").arc(2, 2, "", "").accept(2);
    assertEquals("no path from state 2 halts", verdict(check(trap).endMarker("$")));
  }

  @Test
  void labelsWithoutSymbolsGoByNumber() {
    FstBuilder<Double> bare = FstBuilder.of(REAL).arc(0, 1, 7, 1).accept(1);
    assertEquals(PASSES, verdict(check(bare).endMarker("7")));
  }

  @Test
  void theToleranceDecidesANearMiss() {
    PfstCheck near = check(pfst().accept(0, 0.7501));
    assertEquals(1.0001, near.firstViolation().orElseThrow().sum(), 1e-12);
    assertEquals(PASSES, verdict(near.tolerance(1e-3)));
  }

  @Test
  void whatCannotBeAProbabilisticMachineIsSaidToBeNone() {
    assertEquals("the machine has no start state", verdict(check(FstBuilder.of(REAL))));
    assertThrows(IllegalArgumentException.class, () -> check(FstBuilder.of(TROPICAL).accept(0)));
    assertThrows(
        IllegalArgumentException.class, () -> check(pfst()).alphabet(List.of("")).firstViolation());
  }
}
