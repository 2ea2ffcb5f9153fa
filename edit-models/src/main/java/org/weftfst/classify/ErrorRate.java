package org.weftfst.classify;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.weftfst.internal.counts.Counted;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;

/** The error rate of Ristad and Yianilos (1998), section 4.2: n tied answers earn 1/n each. */
public final class ErrorRate {
  private ErrorRate() {}

  /**
   * Returns the share of strings misclassified, each weighted by its count.
   *
   * @param labelled pairs of a class and an observed string
   * @param best gives a string's best classes, as {@link Classifier#best} does
   * @throws IllegalArgumentException if no string has a count above 0
   */
  public static double of(
      Collection<Pair> labelled, Function<String, List<String>> best, int threads) {
    double total = Counted.total(labelled, "labelled strings");
    try (Workers workers = new Workers(threads)) {
      return workers
              .map(
                  List.copyOf(labelled),
                  pair -> {
                    List<String> tied = best.apply(pair.output());
                    return pair.count()
                        * (tied.contains(Entries.label(pair.input())) ? 1 - 1.0 / tied.size() : 1);
                  })
              .stream()
              .mapToDouble(Double::doubleValue)
              .sum()
          / total;
    }
  }
}
