package org.weftfst.optimize;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Assertions;
import org.weftfst.fixtures.Enumeration;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.io.OpenFstText;
import org.weftfst.semiring.DoubleSemiring;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;

/** The meaning of a machine with cycles, by following all its paths at once for many arcs. */
final class Languages {
  private static final int SYMBOLS = 4;

  /** Test weights are below 0.4 a state in all, so what longer paths add is below 1e-12. */
  private static final int ARCS = 45;

  private Languages() {}

  private record Point(int state, Strings strings) {}

  /** Returns the weight of each pair of short strings. */
  static <W> Map<Strings, W> of(Fst<W> fst) {
    Semiring<W> ring = fst.semiring();
    Map<Strings, W> language = new HashMap<>();
    Map<Point, W> points =
        fst.start() == Fst.NO_STATE
            ? Map.of()
            : Map.of(new Point(fst.start(), new Strings("", "")), ring.one());
    for (int step = 0; step < ARCS; step++) {
      Map<Point, W> next = new HashMap<>();
      points.forEach(
          (point, weight) -> {
            add(ring, language, point.strings, ring.times(weight, fst.finalWeight(point.state)));
            for (ArcCursor<W> arc = fst.arcs(point.state); arc.next(); ) {
              Strings longer =
                  new Strings(
                      point.strings.input() + symbol(fst.inputSymbols(), arc.input()),
                      point.strings.output() + symbol(fst.outputSymbols(), arc.output()));
              if (longer.input().length() <= SYMBOLS && longer.output().length() <= SYMBOLS) {
                add(ring, next, new Point(arc.target(), longer), ring.times(weight, arc.weight()));
              }
            }
          });
      points = next;
    }
    return language;
  }

  private static String symbol(Optional<SymbolTable> table, int label) {
    return label == Fst.EPSILON
        ? ""
        : table.map(symbols -> symbols.symbol(label).orElseThrow()).orElse("" + label);
  }

  private static <K, W> void add(Semiring<W> ring, Map<K, W> sums, K key, W weight) {
    if (!weight.equals(ring.zero())) {
      sums.merge(key, weight, ring::plus);
    }
  }

  static <W> void assertSame(Fst<W> expected, Fst<W> actual) {
    Enumeration.assertSameWeights(expected.semiring(), of(expected), of(actual));
  }

  /** Returns the input labels of each state's arcs. */
  static List<List<Integer>> inputs(StoredFst<?> fst) {
    List<List<Integer>> all = new ArrayList<>();
    for (int state = 0; state < fst.stateCount(); state++) {
      all.add(new ArrayList<>());
      for (ArcCursor<?> arc = fst.arcs(state); arc.next(); ) {
        all.get(state).add(arc.input());
      }
    }
    return all;
  }

  static boolean isDeterministic(StoredFst<?> fst) {
    return inputs(fst).stream()
        .allMatch(labels -> labels.stream().distinct().count() == labels.size());
  }

  /** Reads OpenFst's text format, with "/" between lines. */
  static StoredFst<Double> parse(DoubleSemiring semiring, String text) {
    return Assertions.assertDoesNotThrow(
        () ->
            OpenFstText.of(semiring)
                .keepStateNumbers(true)
                .read(
                    new ByteArrayInputStream(
                        text.replace(" / ", "\n").getBytes(StandardCharsets.UTF_8)),
                    "text"));
  }
}
