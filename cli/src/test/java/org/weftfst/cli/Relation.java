package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.semiring.Semirings;

/**
 * What a machine means: the cost of each pair of strings, found by walking its arcs and by none of
 * the library's algorithms. A label is one char.
 */
final class Relation {
  private static final double CONVERGED = 1e-10;

  private Relation() {}

  record Strings(String x, String y) {
    Strings then(int input, int output) {
      return new Strings(input == 0 ? x : x + (char) input, output == 0 ? y : y + (char) output);
    }

    @Override
    public String toString() {
      return x.chars().boxed().toList() + ":" + y.chars().boxed().toList();
    }
  }

  private record Place(int state, Strings strings) {}

  /** Returns the costs of all pairs of strings up to a length. */
  static Map<Strings, Double> upTo(int length, Fst<Double> fst) {
    return costs(fst, (x, y) -> x.length() <= length && y.length() <= length);
  }

  static double cost(Strings pair, Fst<Double> fst) {
    return costs(fst, (x, y) -> pair.x.startsWith(x) && pair.y.startsWith(y))
        .getOrDefault(pair, Double.POSITIVE_INFINITY);
  }

  /** Passes weight along arcs until what is left to pass on makes no difference. */
  private static Map<Strings, Double> costs(Fst<Double> fst, BiPredicate<String, String> wanted) {
    Map<Strings, Double> costs = new HashMap<>();
    Map<Place, Double> reached = new HashMap<>();
    Map<Place, Double> pending = new HashMap<>();
    Queue<Place> queue = new ArrayDeque<>();
    BinaryOperator<Double> plus =
        fst.semiring().equals(Semirings.TROPICAL)
            ? Math::min
            : (a, b) -> Math.min(a, b) - Math.log1p(Math.exp(-Math.abs(a - b)));
    if (fst.start() != Fst.NO_STATE) {
      queue.add(new Place(fst.start(), new Strings("", "")));
      pending.put(queue.element(), 0.0);
    }
    for (Place place = queue.poll(); place != null; place = queue.poll()) {
      double cost = Objects.requireNonNull(pending.remove(place));
      double before = reached.getOrDefault(place, Double.POSITIVE_INFINITY);
      if (before - reached.merge(place, cost, plus) < CONVERGED) {
        continue;
      }
      if (Double.isFinite(fst.finalWeight(place.state))) {
        costs.merge(place.strings, cost + fst.finalWeight(place.state), plus);
      }
      for (ArcCursor<Double> arc = fst.arcs(place.state); arc.next(); ) {
        Strings longer = place.strings.then(arc.input(), arc.output());
        if (Double.isFinite(arc.weight()) && wanted.test(longer.x, longer.y)) {
          Place next = new Place(arc.target(), longer);
          if (!pending.containsKey(next)) {
            queue.add(next);
          }
          pending.merge(next, cost + arc.weight(), plus);
        }
      }
    }
    return costs;
  }

  /** Returns the strings of some short successful paths, by random walks. */
  static List<Strings> sample(Fst<Double> fst, int count, Random random) {
    List<Strings> found = new ArrayList<>();
    for (int walk = 0;
        fst.start() != Fst.NO_STATE && walk < 100 * count && found.size() < count;
        walk++) {
      Strings strings = new Strings("", "");
      int state = fst.start();
      for (int step = 0; step < 200; step++) {
        List<int[]> arcs = new ArrayList<>();
        for (ArcCursor<Double> arc = fst.arcs(state); arc.next(); ) {
          arcs.add(new int[] {arc.input(), arc.output(), arc.target()});
        }
        if (Double.isFinite(fst.finalWeight(state)) && (arcs.isEmpty() || step > 3)) {
          found.add(strings);
          break;
        } else if (arcs.isEmpty()) {
          break;
        }
        int[] arc = arcs.get(random.nextInt(arcs.size()));
        strings = strings.then(arc[0], arc[1]);
        state = arc[2];
      }
    }
    assertTrue(found.size() == count, "too few paths succeed");
    return found;
  }

  static void assertSame(
      Map<Strings, Double> expected, Map<Strings, Double> actual, double tolerance, String what) {
    assertEquals(expected.keySet(), actual.keySet(), what);
    expected.forEach(
        (pair, cost) ->
            assertEquals(
                cost, actual.getOrDefault(pair, Double.NaN), tolerance, what + " on " + pair));
  }
}
