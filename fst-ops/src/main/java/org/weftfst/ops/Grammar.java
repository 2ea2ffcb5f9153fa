package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Labels;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Side;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.Trim;
import org.weftfst.symbols.SymbolTable;

/** A root machine, numbered 0, and the named machines that its arcs and theirs may call. */
final class Grammar<W> {
  static final int ROOT = 0;

  /** What {@link #callee} returns for an ordinary label, which cannot call the root. */
  static final int NO_CALL = 0;

  final List<Machine<W>> machines = new ArrayList<>();

  /** The result's signature. Its tables have every symbol except the machines' names. */
  final Signature<W> signature;

  private final List<String> names = new ArrayList<>(List.of("the root"));
  private final Map<String, Integer> numbers = new HashMap<>();

  /** By machine and then side, what each label met so far calls. */
  private final List<Int2IntOpenHashMap> calls = new ArrayList<>();

  Grammar(Fst<W> root, Map<String, ? extends Fst<W>> named) {
    machines.add(Machine.of(root));
    new TreeMap<String, Fst<W>>(named)
        .forEach(
            (name, fst) -> {
              checkArgument(
                  !name.isEmpty() && !name.equals(SymbolTable.EPSILON),
                  "epsilon cannot be a machine's name");
              machines
                  .get(ROOT)
                  .signature
                  .requireSameSemiring("replacement", Machine.of(fst).signature);
              numbers.put(name, machines.size());
              names.add(name);
              machines.add(Machine.of(fst));
            });
    machines.forEach(fst -> Wildcards.requireClosed(fst, "replacement"));
    while (calls.size() < 2 * machines.size()) {
      calls.add(new Int2IntOpenHashMap());
    }
    signature =
        new Signature<>(
            root.semiring(),
            Tables.merged(machines, Side.INPUT, symbol -> !numbers.containsKey(symbol)),
            Tables.merged(machines, Side.OUTPUT, symbol -> !numbers.containsKey(symbol)));
  }

  /** Returns the machine that a label of another names, or {@link #NO_CALL}. */
  int callee(int machine, Side side, int label) {
    Int2IntOpenHashMap known = calls.get(2 * machine + (side == Side.INPUT ? 0 : 1));
    int callee = label == Fst.EPSILON ? NO_CALL : known.getOrDefault(label, -1);
    if (callee < 0) {
      callee =
          numbers.getOrDefault(Labels.symbol(label, side.symbols(machines.get(machine))), NO_CALL);
      known.put(label, callee);
    }
    return callee;
  }

  String name(int machine) {
    return names.get(machine);
  }

  /** Trims the machines that the root comes to call, and refuses a cycle of calls among them. */
  void requireFinite() {
    boolean[] entered = new boolean[machines.size()];
    boolean[] left = new boolean[machines.size()];
    IntArrayList stack = IntArrayList.of(ROOT);
    Deque<PrimitiveIterator.OfInt> remaining = new ArrayDeque<>();
    remaining.push(trimAndListCalls(ROOT));
    while (!stack.isEmpty()) {
      if (!remaining.element().hasNext()) {
        remaining.pop();
        left[stack.popInt()] = true;
        continue;
      }
      int callee = remaining.element().nextInt();
      if (!entered[callee]) {
        entered[callee] = true;
        stack.push(callee);
        remaining.push(trimAndListCalls(callee));
      } else if (!left[callee]) {
        stack.push(callee);
        throw new IllegalArgumentException(
            "the machines call each other in a cycle, "
                + stack
                    .intStream()
                    .skip(stack.indexOf(callee))
                    .mapToObj(this::name)
                    .collect(Collectors.joining(" -> "))
                + ", so the result may be infinite; use replaceLazily");
      }
    }
  }

  private PrimitiveIterator.OfInt trimAndListCalls(int machine) {
    FlatFst<W> trimmed = Trim.of(FlatFst.of(machines.get(machine)));
    machines.set(machine, trimmed);
    return Arrays.stream(trimmed.arcs.output)
        .map(label -> callee(machine, Side.OUTPUT, label))
        .filter(callee -> callee != NO_CALL)
        .iterator();
  }
}
