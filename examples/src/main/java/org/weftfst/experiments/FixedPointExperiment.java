package org.weftfst.experiments;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.weftfst.edit.Edit;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.TableTrainer;
import org.weftfst.pairs.Pair;

/**
 * Finds where joint EM ends on the one pair (abb, cc), as in section 2.3 of Ristad and Yianilos.
 */
public final class FixedPointExperiment {
  private static final Pair PAIR = new Pair("abb", "cc");

  /** The columns of the paper's table. */
  private static final List<Edit> EDITS =
      List.of(new Edit("a", "c"), new Edit("b", "c"), new Edit("a", ""), new Edit("b", ""));

  private static final Edit INSERTION = new Edit("", "c");

  private FixedPointExperiment() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    if (args.length != 0) {
      System.err.println("usage: FixedPointExperiment");
      System.exit(2);
    }
    run(1000, System.out);
  }

  /** Prints each end point, with the number of starts that reach it. */
  static void run(int seeds, PrintStream out) {
    out.println("start\truns\ta:c\tb:c\ta:\tb:\t:c\thalt\tbits\tbits_without_halt");
    Map<String, List<JointModel>> ends =
        LongStream.range(0, seeds)
            .mapToObj(seed -> converge(JointModel.trainer().seed(seed)))
            .collect(Collectors.groupingBy(FixedPointExperiment::row));
    ends.entrySet().stream()
        .sorted(Comparator.comparingDouble(end -> bits(end.getValue().get(0))))
        .forEach(end -> out.println("seeded\t" + end.getValue().size() + "\t" + end.getKey()));
    out.println("even\t1\t" + row(fromEven(0)));
    out.println("even, a:c lower\t1\t" + row(fromEven(-1e-3)));
    out.println("even, a:c higher\t1\t" + row(fromEven(1e-3)));
  }

  /** Trains from equal probabilities of halting and the table's edits, with some moved to a:c. */
  static JointModel fromEven(double nudge) {
    Map<Edit, Double> start = new HashMap<>();
    EDITS.forEach(edit -> start.put(edit, 0.2));
    start.put(EDITS.get(0), 0.2 + nudge);
    start.put(Edit.HALT, 0.2 - nudge);
    return converge(JointModel.trainer().startFrom(JointModel.of(start)));
  }

  private static JointModel converge(TableTrainer<JointModel> trainer) {
    // The default tolerance would take the slow passage by a saddle for convergence.
    return trainer.smoothing(0).tolerance(1e-13).threads(1).train(List.of(PAIR));
  }

  private static double bits(JointModel model) {
    return model.distance(PAIR.input(), PAIR.output()) / Math.log(2);
  }

  private static String row(JointModel model) {
    double halt = model.probability("", "");
    Map<Edit, Double> all = model.probabilities();
    List<Double> cells =
        new ArrayList<>(EDITS.stream().map(edit -> all.getOrDefault(edit, 0.0)).toList());
    cells.add(all.getOrDefault(INSERTION, 0.0));
    cells.add(halt);
    cells.add(bits(model));
    cells.add(bitsWithoutHalt(model));
    return cells.stream()
        .map(cell -> String.format(Locale.ROOT, "%.3f", cell))
        .collect(Collectors.joining("\t"));
  }

  /**
   * Returns the paper's measure, in which the edits alone sum to 1. At a fixed point a path has (1
   * - halt) / halt edits.
   */
  private static double bitsWithoutHalt(JointModel model) {
    double halt = model.probability("", "");
    return bits(model) + (Math.log(halt) + (1 - halt) / halt * Math.log(1 - halt)) / Math.log(2);
  }
}
