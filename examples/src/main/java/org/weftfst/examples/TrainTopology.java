package org.weftfst.examples;

import java.util.List;
import java.util.Locale;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.Normalization;
import org.weftfst.edit.TrainableFst;
import org.weftfst.edit.TrainedFst;
import org.weftfst.pairs.Pair;

/** Learns that letters go missing in runs, which no model of one state can tell. */
public final class TrainTopology {
  private TrainTopology() {}

  /** Prints the probability of losing three letters in a row, and three letters apart. */
  public static void main(String[] args) {
    // State 1 remembers that the last letter was dropped. All letters share two weights.
    TrainableFst.Builder gaps = TrainableFst.builder().accept(0).accept(1);
    for (char c = 'a'; c <= 'z'; c++) {
      String letter = String.valueOf(c);
      gaps.arc(0, 0, letter, letter).arc(0, 1, letter, "", "open a gap");
      gaps.arc(1, 0, letter, letter).arc(1, 1, letter, "", "extend a gap");
    }
    List<Pair> pairs =
        List.of(
            new Pair("probably", "proly"),
            new Pair("library", "libry"),
            new Pair("because", "cause"),
            new Pair("comfortable", "comfble"),
            new Pair("temperature", "tempture"),
            new Pair("particularly", "particly"));
    TrainedFst twoStates = gaps.build().trainer(Normalization.CONDITIONAL).train(pairs);
    EditModel oneState = ConditionalModel.trainer().train(pairs);

    // The same letters are lost from both words, so one state sees no difference.
    for (String x : List.of("crabomp", "carbmop")) {
      System.out.printf(
          Locale.ROOT,
          "%s -> crmp\tone state %.5f\ttwo states %.5f%n",
          x,
          Math.exp(-oneState.distance(x, "crmp")),
          Math.exp(-twoStates.cost(x, "crmp")));
    }
  }
}
