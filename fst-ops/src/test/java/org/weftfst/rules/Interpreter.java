package org.weftfst.rules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.symbols.SymbolTable;

/**
 * Runs a tropical machine by the definitions of its labels, with none of the library's algorithms.
 * Symbols are letters of a small alphabet, over which each wildcard is spelled out.
 */
final class Interpreter {
  private record Edge(int target, String input, String output, double cost) {}

  private record Point(int state, int read, String written) {}

  private final Fst<Double> fst;
  private final List<String> alphabet;
  private final Map<Integer, List<Edge>> edges = new HashMap<>();

  Interpreter(Fst<Double> fst, String alphabet) {
    this.fst = fst;
    this.alphabet = alphabet.chars().mapToObj(Character::toString).toList();
  }

  static List<String> strings(String alphabet, int maxLength) {
    List<String> all = new ArrayList<>(List.of(""));
    for (int i = 0; i < all.size() && all.get(i).length() < maxLength; i++) {
      for (char letter : alphabet.toCharArray()) {
        all.add(all.get(i) + letter);
      }
    }
    return all;
  }

  /** Returns the least cost of each output up to a length. */
  Map<String, Double> outputs(String input, int maxLength) {
    Map<String, Double> found = new TreeMap<>();
    Map<Point, Double> best = new HashMap<>();
    Deque<Point> queue = new ArrayDeque<>();
    if (fst.start() != Fst.NO_STATE) {
      queue.add(new Point(fst.start(), 0, ""));
      best.put(queue.element(), 0.0);
    }
    while (!queue.isEmpty()) {
      Point at = queue.remove();
      double cost = best.get(at);
      if (at.read == input.length() && Double.isFinite(fst.finalWeight(at.state))) {
        found.merge(at.written, cost + fst.finalWeight(at.state), Math::min);
      }
      for (Edge edge : edges.computeIfAbsent(at.state, this::edgesOf)) {
        if (input.startsWith(edge.input, at.read)
            && at.written.length() + edge.output.length() <= maxLength) {
          Point next =
              new Point(edge.target, at.read + edge.input.length(), at.written + edge.output);
          if (cost + edge.cost < best.getOrDefault(next, Double.POSITIVE_INFINITY)) {
            best.put(next, cost + edge.cost);
            queue.add(next);
          }
        }
      }
    }
    found.replaceAll((output, cost) -> Math.rint(cost * 1e6) / 1e6 + 0.0);
    return found;
  }

  /** Returns the ordinary machine that this one stands for. */
  Fst<Double> spelledOut() {
    SymbolTable table = SymbolTable.of(alphabet);
    FstBuilder<Double> builder = FstBuilder.of(fst.semiring()).symbols(table, table);
    for (int state = 0; state < fst.stored().stateCount(); state++) {
      builder.accept(state, fst.finalWeight(state));
      for (Edge edge : edgesOf(state)) {
        builder.arc(state, edge.target, edge.input, edge.output, edge.cost);
      }
    }
    return (fst.start() == Fst.NO_STATE ? builder : builder.start(fst.start())).build();
  }

  private List<Edge> edgesOf(int state) {
    List<String> read = new ArrayList<>();
    List<String> written = new ArrayList<>();
    for (ArcCursor<Double> arc = fst.arcs(state); arc.next(); ) {
      read.add(name(arc.input(), fst.inputSymbols()));
      written.add(name(arc.output(), fst.outputSymbols()));
    }
    List<Edge> all = new ArrayList<>();
    for (ArcCursor<Double> arc = fst.arcs(state); arc.next(); ) {
      String input = read.get(arc.index());
      String output = written.get(arc.index());
      boolean differs = input.equals(SymbolTable.UNKNOWN_WILDCARD) && input.equals(output);
      boolean copies = !differs && input.equals(output);
      for (String x : meaning(input, read)) {
        for (String y : copies ? List.of(x) : meaning(output, written)) {
          if (!(differs && x.equals(y))) {
            all.add(new Edge(arc.target(), x, y, arc.weight()));
          }
        }
      }
    }
    return all;
  }

  private static String name(int label, Optional<SymbolTable> table) {
    return switch (label) {
      case Fst.EPSILON -> "";
      case Fst.RHO -> "<rho>";
      case Fst.SIGMA -> "<sigma>";
      default -> table.orElseThrow().symbol(label).orElseThrow();
    };
  }

  private List<String> meaning(String name, List<String> onSameTape) {
    return switch (name) {
      case "<sigma>" -> alphabet;
      case "<rho>" -> alphabet.stream().filter(x -> !onSameTape.contains(x)).toList();
      case SymbolTable.IDENTITY_WILDCARD, SymbolTable.UNKNOWN_WILDCARD ->
          alphabet.stream()
              .filter(x -> fst.inputSymbols().orElseThrow().find(x) < 0)
              .filter(x -> fst.outputSymbols().orElseThrow().find(x) < 0)
              .toList();
      default -> List.of(name);
    };
  }
}
