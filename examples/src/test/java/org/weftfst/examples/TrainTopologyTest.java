package org.weftfst.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class TrainTopologyTest {
  @Test
  void onlyTwoStatesPreferOneGapToSeveral() {
    List<String> lines = Printed.by(() -> TrainTopology.main(new String[0]));
    assertEquals("one state: 1 to 1", lines.get(0));
    assertTrue(
        Integer.parseInt(lines.get(1).replaceAll("two states: | to 1$", "")) > 10,
        lines.toString());
  }
}
