package org.weftfst.ops;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.weftfst.build.FstBuilder;
import org.weftfst.fixtures.Ring;
import org.weftfst.fst.Fst;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;

/**
 * A random acyclic machine with special arcs on its input, and the ordinary machine that it stands
 * for, worked out from the definitions one symbol at a time.
 */
final class SpecialSample<W> {
  private static final List<String> SYMBOLS = List.of("a", "b", "c");
  static final SymbolTable ALPHABET = SymbolTable.of(SYMBOLS);
  private static final List<String> INPUTS = List.of("", "a", "a", "b", "b", "<rho>", "<sigma>");
  private static final List<String> OUTPUTS = List.of("", "a", "b");

  private record Edge<W>(int source, int target, String input, String output, W weight) {}

  final Fst<W> machine;
  final Fst<W> spelledOut;
  final boolean matchesOnOutput;
  final boolean invertible;

  private final Semiring<W> semiring;
  private final List<Edge<W>> edges = new ArrayList<>();
  private final List<W> finals = new ArrayList<>();

  /** In a transducer, rho and sigma arcs all copy, or else only sigma arcs may. */
  SpecialSample(Ring<W> ring, Random random, boolean acceptor, boolean copying) {
    semiring = ring.semiring();
    matchesOnOutput = acceptor || copying;
    invertible = acceptor || !copying;
    int count = 2 + random.nextInt(4);
    for (int state = 0; state < count; state++) {
      int later = count - state - 1;
      for (int arcs = later == 0 ? 0 : random.nextInt(4); arcs > 0; arcs--) {
        String input = INPUTS.get(random.nextInt(INPUTS.size()));
        boolean same =
            acceptor
                || (copying
                    ? input.startsWith("<")
                    : input.equals("<sigma>") && random.nextBoolean());
        String output = same ? input : OUTPUTS.get(random.nextInt(OUTPUTS.size()));
        W weight = random.nextInt(12) == 0 ? semiring.zero() : ring.weight(random);
        edges.add(new Edge<>(state, state + 1 + random.nextInt(later), input, output, weight));
      }
      if (later > 0 && invertible && random.nextInt(3) > 0) {
        edges.add(
            new Edge<>(
                state,
                state + 1 + random.nextInt(later),
                "<phi>",
                acceptor ? "<phi>" : "",
                ring.weight(random)));
      }
      finals.add(later == 0 || random.nextInt(3) == 0 ? ring.weight(random) : semiring.zero());
    }
    FstBuilder<W> special = FstBuilder.of(semiring);
    if (random.nextBoolean()) {
      special.symbols(SymbolTable.of("b"), SymbolTable.of("z", "a"));
    } else {
      special.symbols(SymbolTable.of(), SymbolTable.of());
    }
    FstBuilder<W> plain = FstBuilder.of(semiring).symbols(ALPHABET, ALPHABET);
    edges.forEach(e -> special.arc(e.source, e.target, e.input, e.output, e.weight));
    for (int state = 0; state < count; state++) {
      special.accept(state, finals.get(state));
      plain.accept(state, stop(state));
      for (Edge<W> e : reading(state, "")) {
        plain.arc(state, e.target, "", e.output, e.weight);
      }
      for (String symbol : SYMBOLS) {
        for (Edge<W> e : moves(state, symbol)) {
          plain.arc(
              state, e.target, symbol, e.output.startsWith("<") ? symbol : e.output, e.weight);
        }
      }
    }
    machine = special.build();
    spelledOut = plain.build();
  }

  private List<Edge<W>> reading(int state, String input) {
    return edges.stream().filter(e -> e.source == state && e.input.equals(input)).toList();
  }

  private W stop(int state) {
    List<Edge<W>> failure = reading(state, "<phi>");
    return failure.isEmpty() || !finals.get(state).equals(semiring.zero())
        ? finals.get(state)
        : semiring.times(failure.get(0).weight, stop(failure.get(0).target));
  }

  private List<Edge<W>> moves(int state, String symbol) {
    List<Edge<W>> moves = new ArrayList<>(reading(state, symbol));
    if (moves.isEmpty()) {
      moves.addAll(reading(state, "<rho>"));
    }
    moves.addAll(reading(state, "<sigma>"));
    if (moves.isEmpty()) {
      for (Edge<W> failure : reading(state, "<phi>")) {
        for (Edge<W> e : moves(failure.target, symbol)) {
          moves.add(
              new Edge<>(
                  state, e.target, e.input, e.output, semiring.times(failure.weight, e.weight)));
        }
      }
    }
    return moves;
  }
}
