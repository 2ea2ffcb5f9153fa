package org.weftfst.ops;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fixtures.Enumeration.Strings;
import org.weftfst.fst.Fst;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;

/** What the operations mean, worked out on tables of weighted string pairs. */
final class Relations {
  private Relations() {}

  static <W> Map<Strings, W> sum(Semiring<W> ring, Map<Strings, W> a, Map<Strings, W> b) {
    Map<Strings, W> sum = new HashMap<>(a);
    b.forEach((strings, weight) -> sum.merge(strings, weight, ring::plus));
    return sum;
  }

  static <W> Map<Strings, W> product(Semiring<W> ring, Map<Strings, W> a, Map<Strings, W> b) {
    return pairs(ring, a, b, (x, y) -> new Strings(x.input() + y.input(), x.output() + y.output()));
  }

  static <W> Map<Strings, W> join(Semiring<W> ring, Map<Strings, W> a, Map<Strings, W> b) {
    return pairs(
        ring,
        a,
        b,
        (x, y) -> x.output().equals(y.input()) ? new Strings(x.input(), y.output()) : null);
  }

  /** Combines each entry of one table with each of another, unless the function returns null. */
  static <W> Map<Strings, W> pairs(
      Semiring<W> ring,
      Map<Strings, W> a,
      Map<Strings, W> b,
      BiFunction<Strings, Strings, Strings> combine) {
    Map<Strings, W> result = new HashMap<>();
    a.forEach(
        (x, u) ->
            b.forEach(
                (y, v) -> {
                  Strings strings = combine.apply(x, y);
                  if (strings != null && !ring.times(u, v).equals(ring.zero())) {
                    result.merge(strings, ring.times(u, v), ring::plus);
                  }
                }));
    return result;
  }

  /** Returns the sum of a table's powers from min to max. */
  static <W> Map<Strings, W> powers(Semiring<W> ring, Map<Strings, W> a, int min, int max) {
    Map<Strings, W> total = Map.of();
    Map<Strings, W> power = Map.of(new Strings("", ""), ring.one());
    for (int n = 0; n <= max; n++) {
      power = n == 0 ? power : product(ring, power, a);
      total = n < min ? total : sum(ring, total, power);
    }
    return total;
  }

  static void assertRefused(String cause, Executable operation) {
    String message = assertThrows(IllegalArgumentException.class, operation).getMessage();
    assertTrue(message.contains(cause), message);
  }

  /** Returns a lazy copy of a machine, which declares special labels if that has any. */
  static <W> Fst<W> lazy(Fst<W> fst) {
    var builder = LazyFstBuilder.of(fst.semiring(), fst.start());
    builder.symbols(fst.inputSymbols().orElseThrow(), fst.outputSymbols().orElseThrow());
    for (int state = 0; state < fst.stored().stateCount(); state++) {
      for (var arc = fst.arcs(state); arc.next(); ) {
        builder.specialLabels(
            IntStream.of(arc.input(), arc.output()).filter(label -> label < 0).toArray());
      }
    }
    return builder.build(
        (state, out) -> {
          out.accept(fst.finalWeight(state));
          for (var arc = fst.arcs(state); arc.next(); ) {
            out.arc(arc.target(), arc.input(), arc.output(), arc.weight());
          }
        });
  }

  static String symbol(Optional<SymbolTable> table, int label) {
    return label == Fst.EPSILON ? "" : table.orElseThrow().symbol(label).orElseThrow();
  }
}
