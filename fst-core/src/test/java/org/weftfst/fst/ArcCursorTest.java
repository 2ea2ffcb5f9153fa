package org.weftfst.fst;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Errors.assertFails;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;

class ArcCursorTest {
  private final Fst<Double> fst =
      FstBuilder.of(TROPICAL).arc(0, 1, 1, 1).arc(1, 2, 2, 2).arc(1, 0, 3, 3).build();

  @Test
  void oneCursorServesEveryStateAndCountsFromZeroInEach() {
    ArcCursor<Double> arc = fst.arcs(0);
    List<String> seen = new ArrayList<>();
    for (int state = 2; state >= 0; state--) {
      for (arc.reset(state); arc.next(); ) {
        seen.add(state + "." + arc.index() + "=" + arc.input());
      }
    }
    assertEquals(List.of("1.0=2", "1.1=3", "0.0=1"), seen);
  }

  @Test
  void aCursorNeverShowsANeighboursArc() {
    assertFails(IllegalStateException.class, "not on an arc", fst.arcs(1)::input);
    ArcCursor<Double> arc = fst.arcs(0);
    assertTrue(arc.next());
    assertFalse(arc.next());
    assertFalse(arc.next());
    assertFails(IllegalStateException.class, "not on an arc", arc::target);
  }

  @Test
  void aMissingStateIsRefused() {
    assertFails(IndexOutOfBoundsException.class, "state (3)", () -> fst.arcs(3));
    assertFails(IndexOutOfBoundsException.class, "state (-1)", () -> fst.finalWeight(Fst.NO_STATE));
  }
}
