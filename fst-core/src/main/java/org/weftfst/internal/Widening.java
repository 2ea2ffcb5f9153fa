package org.weftfst.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.symbols.SymbolTable;

/**
 * Moves a machine onto a larger table, for both tapes. Its wildcards no longer stand for the new
 * symbols, so each wildcard arc gains a copy for each of them.
 *
 * <p>Needs: nothing. Cost: linear in the table and the result.
 */
public final class Widening<W> {
  private final Signature<W> old;
  private final SymbolTable table;
  private final Wildcards wildcards;
  private final int[] added;
  private final long sizeLimit;

  private Widening(Signature<W> old, SymbolTable table, long sizeLimit) {
    this.old = old;
    this.table = table;
    this.sizeLimit = sizeLimit;
    wildcards = Wildcards.of(table);
    added = Arrays.stream(table.labels()).filter(this::isNew).toArray();
  }

  /**
   * Returns the machine on a table that {@link OpenAlphabet#table} made with it. A lazy machine
   * stays lazy.
   */
  public static <W> Machine<W> of(Machine<W> fst, SymbolTable table, long sizeLimit) {
    Widening<W> widening = new Widening<>(fst.signature, table, sizeLimit);
    Signature<W> signature = fst.signature.withSymbols(table, table);
    if (!(fst instanceof FlatFst<W> flat)) {
      return LazyMap.of(
          fst,
          signature,
          fst.specialArcs(),
          arcs -> widening.add(arcs, 0, arcs.size, new Arcs<>(fst.semiring(), arcs.size)),
          finals -> finals);
    }
    FstWriter<W> out = new FstWriter<>(fst.semiring(), flat.stateCount(), flat.arcCount());
    for (int state = 0; state < flat.stateCount(); state++) {
      widening.add(flat.arcs, flat.first[state], flat.first[state + 1], out.arcs);
      requireWithin(out.arcCount(), sizeLimit);
      out.endState(flat.finals, state);
    }
    return out.finish(signature, flat.start());
  }

  static void requireWithin(long arcs, long sizeLimit) {
    if (arcs > sizeLimit) {
      throw new LimitExceededException(
          "spelling out \"any other symbol\" for the symbols that are named takes more than "
              + sizeLimit
              + " arcs; name fewer symbols");
    }
  }

  private boolean isNew(int label) {
    String symbol = table.symbol(label).orElseThrow();
    return label != Fst.EPSILON
        && !wildcards.contains(label)
        && !symbol.equals(Wildcards.BOUNDARY)
        && lacks(old.inputs(), symbol)
        && lacks(old.outputs(), symbol);
  }

  private static boolean lacks(@Nullable SymbolTable table, String symbol) {
    return table == null || table.find(symbol) <= Fst.EPSILON;
  }

  private int translate(int label, @Nullable SymbolTable from) {
    if (label <= Fst.EPSILON || from == null) {
      return label;
    }
    String symbol = from.symbol(label).orElse("");
    checkArgument(
        !symbol.isEmpty(),
        "label %s is on an arc but not in its machine's symbol table, so it cannot be matched by"
            + " symbol",
        label);
    return table.find(symbol);
  }

  private Arcs<W> add(Arcs<W> arcs, int from, int to, Arcs<W> out) {
    int unknown = wildcards.unknown();
    for (int arc = from; arc < to; arc++) {
      int input = translate(arcs.input[arc], old.inputs());
      int output = translate(arcs.output[arc], old.outputs());
      int target = arcs.target[arc];
      boolean reads = wildcards.contains(input);
      boolean writes = wildcards.contains(output);
      if (input == wildcards.identity() && input == output) {
        out.add(input, output, target, arcs.weights, arc);
        for (int label : added) {
          out.add(label, label, target, arcs.weights, arc);
        }
      } else {
        int inputs = reads ? added.length : 0;
        int outputs = writes ? added.length : 0;
        requireWithin(out.size + (long) inputs * outputs, sizeLimit);
        // Position -1 is the arc's own label.
        for (int i = -1; i < inputs; i++) {
          for (int j = -1; j < outputs; j++) {
            if (i != j || i < 0) {
              out.add(
                  i >= 0 ? added[i] : reads ? unknown : input,
                  j >= 0 ? added[j] : writes ? unknown : output,
                  target,
                  arcs.weights,
                  arc);
            }
          }
        }
      }
    }
    return out;
  }
}
