package org.weftfst.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class TrainTopologyTest {
  private static double number(String line, String label) {
    int from = line.indexOf(label) + label.length();
    return Double.parseDouble(line.substring(from, from + "0.00000".length()));
  }

  @Test
  void onlyTwoStatesPreferOneGapToSeveral() {
    List<String> lines = Printed.by(() -> TrainTopology.main(new String[0]));
    double oneState = number(lines.get(0), "one state ");
    assertTrue(oneState > 0, lines.toString());
    assertEquals(1, number(lines.get(1), "one state ") / oneState, 0.1, lines.toString());
    assertTrue(
        number(lines.get(0), "two states ") > 10 * number(lines.get(1), "two states "),
        lines.toString());
  }
}
