package org.weftfst.classify;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import java.util.List;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.edit.MixtureModel;

/** A classifier's parameters, and the cost that they give an entry or a class for a string. */
final class Scores {
  final Rule rule;
  final Entries entries;

  /** By entry, p(w, x). */
  final double[] probabilities;

  /** The transducer's evenly mixed parts: conditional for the channel rule, and otherwise joint. */
  final List<MemorylessModel> parts;

  final EditModel transducer;

  /** By entry, what the rule multiplies the transducer's probability by. */
  final double[] weights;

  Scores(Rule rule, Entries entries, double[] probabilities, List<MemorylessModel> parts) {
    this.rule = rule;
    this.entries = entries;
    this.probabilities = probabilities;
    this.parts = parts;
    transducer = parts.size() == 1 ? parts.get(0) : MixtureModel.uniform(parts);
    weights = probabilities.clone();
    if (rule == Rule.NEAREST) {
      Arrays.setAll(weights, entry -> probabilities[entry] > 0 ? 1 : 0);
    } else if (rule == Rule.JOINT) {
      for (int[] sharing : entries.byText.values()) {
        double total = Entries.sum(probabilities, sharing);
        for (int entry : sharing) {
          weights[entry] = total == 0 ? 0 : probabilities[entry] / total;
        }
      }
    }
  }

  double ofEntry(int entry, String y, boolean viterbi) {
    String x = entries.text(entry);
    return REAL.toCost(weights[entry])
        + (viterbi ? transducer.viterbiDistance(x, y) : transducer.distance(x, y));
  }

  /** Returns the cost of a class from those of two of its entries. */
  double combine(double a, double b) {
    return rule == Rule.NEAREST ? Math.min(a, b) : LOG.plus(a, b);
  }

  double ofClass(String label, String y, boolean viterbi) {
    double cost = Double.POSITIVE_INFINITY;
    for (int entry : entries.ofLabel(label)) {
      cost = combine(cost, ofEntry(entry, y, viterbi));
    }
    return cost;
  }
}
