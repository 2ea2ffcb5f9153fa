package org.weftfst.draw;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Errors.assertFails;
import static org.weftfst.semiring.Semirings.BOOLEAN;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Arithmetic;
import org.weftfst.fixtures.Machines;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.PathValue;

class DotTest {
  private static final Pattern ARROW =
      Pattern.compile("(\\d+ -> \\d+) \\[label=\"(.*?)\"(, color)?");
  private static final StoredFst<Double> FORK =
      FstBuilder.of(TROPICAL)
          .arc(0, 1, "a", "", 3.0)
          .arc(0, 1, "b", " ", 1.0)
          .arc(0, 1, "c", "c")
          .arc(1, 2, "d", "ε", 9.0)
          .accept(1, 0.25)
          .build();

  /** Returns each arrow with the labels on it, and a star if it is highlighted. */
  private static List<String> arrows(Dot dot) {
    return ARROW
        .matcher(dot.source())
        .results()
        .map(
            arrow ->
                arrow.group(1)
                    + " "
                    + arrow.group(2).replaceAll("(\\\\l| )+", " ").strip()
                    + (arrow.group(3) == null ? "" : " *"))
        .toList();
  }

  private static String node(Dot dot, int state) {
    return dot.source()
        .lines()
        .filter(line -> line.startsWith("  " + state + " ["))
        .findFirst()
        .orElse("");
  }

  private static FstPath<Double> path(FstPath.Step... steps) {
    return PathValue.of(Machine.of(FORK), List.of(steps), 0.0);
  }

  @Test
  void arcsShowSymbolsAndWeightsOtherThanOne() {
    assertEquals(
        List.of("0 -> 1 a:ε/3", "0 -> 1 b:␣/1", "0 -> 1 c:c", "1 -> 2 d:'ε'/9"),
        arrows(Dot.of(FORK)));
  }

  @Test
  void anAcceptorShowsOneLabelAndAnyWeightsAreDrawn() {
    assertEquals(
        List.of("0 -> 0 7/12"),
        arrows(Dot.of(FstBuilder.of(Arithmetic.COUNTING).arc(0, 0, 7, 7, 12L).build())));
  }

  @Test
  void statesShowWhichStartsWhichAreFinalAndTheirNames() {
    Dot dot =
        Dot.of(FstBuilder.of(LOG).start(1).accept(0, 0.25).name(1, "two\r\nlines").build())
            .shade(state -> state == 1);
    assertTrue(dot.source().contains("start -> 1;"));
    assertTrue(node(dot, 0).matches(".*\"0/0.25\".*peripheries=2];"));
    assertTrue(node(dot, 1).matches(".*\"two\\\\nlines\", shape=ellipse, style=filled.*"));
    assertTrue(Dot.of(FstBuilder.of(LOG).build()).source().contains("no start state"));
  }

  @Test
  void parallelArcsMergeLikeliestFirst() {
    assertEquals(
        List.of("0 -> 1 c:c b:␣/1 a:ε/3", "1 -> 2 d:'ε'/9"),
        arrows(Dot.of(FORK).mergeParallelArcs()));
  }

  @Test
  void theLeastLikelyArcsAreLeftOutAndCounted() {
    Dot dot = Dot.of(FORK).mostLikelyArcs(2);
    assertEquals(List.of("0 -> 1 b:␣/1", "0 -> 1 c:c"), arrows(dot));
    assertEquals("", node(dot, 2));
    assertTrue(dot.source().contains("2 of 4 arcs\\nleft out: 1 of 3 states"));
    assertFalse(dot.mostLikelyArcs(4).source().contains("left out"));
  }

  @Test
  void likelihoodFollowsTheSemiring() {
    assertEquals(
        List.of("0 -> 0 2/0.9"),
        arrows(
            Dot.of(FstBuilder.of(REAL).arc(0, 0, 1, 1, 0.1).arc(0, 0, 2, 2, 0.9).build())
                .mostLikelyArcs(1)));
    assertEquals(
        List.of("0 -> 0 2"),
        arrows(
            Dot.of(FstBuilder.of(BOOLEAN).arc(0, 0, 1, 1, false).arc(0, 0, 2, 2, true).build())
                .mostLikelyArcs(1)));
    Dot counts = Dot.of(FstBuilder.of(Arithmetic.COUNTING).build());
    assertFails(IllegalArgumentException.class, "cannot be ranked", () -> counts.mostLikelyArcs(1));
    assertFails(
        IllegalArgumentException.class, "do not stand for probabilities", counts::probabilities);
  }

  @Test
  void probabilitiesDoNotUnderflow() {
    Fst<Double> fst =
        FstBuilder.of(LOG)
            .arc(0, 0, 1, 1, Math.log(8))
            .arc(0, 0, 2, 2, 5000.0)
            .arc(0, 0, 3, 3, LOG.zero())
            .build();
    assertEquals(
        List.of("0 -> 0 1/0.125 2/exp(-5000) 3/0"),
        arrows(Dot.of(fst).probabilities().mergeParallelArcs()));
  }

  @Test
  void aHighlightedPathIsNeitherMergedNorLeftOut() {
    Dot dot =
        Dot.of(FORK)
            .highlight(path(new FstPath.Step(0, 0, 1, 0, 1)))
            .mergeParallelArcs()
            .mostLikelyArcs(2);
    assertEquals(List.of("0 -> 1 a:ε/3 *", "0 -> 1 c:c b:␣/1"), arrows(dot));
    assertTrue(node(dot, 1).contains("penwidth"));
  }

  @Test
  void anotherMachinesPathIsRefused() {
    for (FstPath.Step step :
        List.of(
            new FstPath.Step(0, 3, 1, 0, 1),
            new FstPath.Step(0, 0, 2, 0, 1),
            new FstPath.Step(9, 0, 1, 0, 1))) {
      assertFails(
          IllegalArgumentException.class,
          "not a path of this machine",
          Dot.of(FORK).highlight(path(step))::source);
    }
  }

  @Test
  void theSizeLimitCountsWhatIsDrawn() {
    Dot dot = Dot.of(Machines.lazyChain(600).stored());
    assertFails(LimitExceededException.class, "601 states and 600 arcs", dot::source);
    assertEquals(600, arrows(dot.sizeLimit(1201)).size());
    assertEquals(5, arrows(Dot.of(Machines.lazyChain(600)).mostLikelyArcs(5)).size());
  }

  @Test
  void anInfiniteMachineHitsTheLimit() {
    assertFails(
        LimitExceededException.class, "may be infinite", Dot.of(Machines.lazyChain(-1))::source);
    assertFails(
        LimitExceededException.class,
        "may be infinite",
        Dot.of(Machines.lazyChain(-1)).mostLikelyArcs(5)::source);
  }

  @Test
  void anOptionLeavesTheOriginalDrawingAlone() {
    Dot dot = Dot.of(FORK);
    assertNotEquals(dot.title("fork").source(), dot.source());
  }
}
