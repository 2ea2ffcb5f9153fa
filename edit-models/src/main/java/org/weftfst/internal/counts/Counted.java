package org.weftfst.internal.counts;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Collection;
import java.util.List;
import org.weftfst.pairs.Pair;

/** Checks that pairs' counts have a positive, finite total. Errors call the pairs {@code name}. */
public final class Counted {
  /** This leaves room to multiply a count by a cost. */
  private static final double MOST = 1e200;

  private Counted() {}

  /** Returns the pairs whose count is above 0. */
  public static List<Pair> of(Collection<Pair> pairs, String name) {
    total(pairs, name);
    return pairs.stream().filter(pair -> pair.count() > 0).toList();
  }

  public static double total(Collection<Pair> pairs, String name) {
    double total = pairs.stream().mapToDouble(Pair::count).sum();
    check(total, name);
    return total;
  }

  public static void check(double total, String name) {
    checkArgument(total > 0, "there are no %s with a count above 0", name);
    checkArgument(total < MOST, "the counts of the %s are too large to add up", name);
  }
}
