package org.weftfst.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.symbols.SymbolTable;

/**
 * Prepares machines with {@link Wildcards} for an operation. A wildcard stands for the symbols that
 * its machine's tables lack, so before two machines meet, each gains arcs for the symbols that only
 * the other names. This is the method of Beesley and Karttunen (2003), "Finite State Morphology",
 * and of foma. Rho and sigma arcs are turned into wildcards first.
 *
 * <p>Needs: nothing. Cost: an arc for each wildcard arc and new symbol, or pair of new symbols.
 */
public final class OpenAlphabet {
  private OpenAlphabet() {}

  /**
   * Returns a machine with wildcards in place of its rho and sigma arcs. One that has none, or has
   * failure arcs too, is returned as it is.
   */
  public static <W> Machine<W> of(Fst<W> given) {
    Machine<W> machine = Machine.withSpecialArcs(given);
    if (!machine.specialArcs().any() || mayFail(machine)) {
      return machine;
    }
    FlatFst<W> fst = machine.stored(Fst.DEFAULT_SIZE_LIMIT);
    SymbolTable table = table(List.of(fst));
    return withoutRhoOrSigma(Widening.of(fst, table, Fst.DEFAULT_SIZE_LIMIT).stored(0), table);
  }

  /**
   * As {@link #of}, stored, and if it has wildcards with its whole alphabet in each table. Refuses
   * failure arcs.
   */
  public static <W> FlatFst<W> stored(Fst<W> given) {
    FlatFst<W> fst = FlatFst.of(of(given));
    return Wildcards.isOpen(fst) && !fst.inputSymbols().equals(fst.outputSymbols())
        ? FlatFst.of(Widening.of(fst, table(List.of(fst)), Fst.DEFAULT_SIZE_LIMIT))
        : fst;
  }

  /**
   * Returns machines whose wildcards all stand for the same symbols, because those that have any
   * have one table, of every machine's symbols. If none has any, they are returned as they are.
   */
  public static <W> List<Machine<W>> shared(List<? extends Machine<W>> machines, long sizeLimit) {
    if (machines.stream().noneMatch(Wildcards::isOpen)) {
      return List.copyOf(machines);
    }
    SymbolTable table = table(machines);
    return machines.stream()
        .map(
            fst ->
                Wildcards.isOpen(fst)
                        || fst.inputSymbols().isEmpty()
                        || fst.outputSymbols().isEmpty()
                    ? Widening.of(fst, table, sizeLimit)
                    : (Machine<W>) fst)
        .toList();
  }

  /** Returns {@link #stored} machines, {@link #shared}. */
  public static <W> List<FlatFst<W>> storedAndShared(List<? extends Fst<W>> machines) {
    List<FlatFst<W>> stored = machines.stream().map(OpenAlphabet::stored).toList();
    return List.copyOf(Lists.transform(shared(stored, Fst.DEFAULT_SIZE_LIMIT), FlatFst::of));
  }

  /**
   * Returns a table of the symbols of both tapes of all the machines, and then the two wildcards. A
   * symbol keeps its label where that is free, so tapes with no table still match by number.
   */
  public static SymbolTable table(List<? extends Machine<?>> machines) {
    SymbolTable.Builder merged = SymbolTable.of().toBuilder();
    List<SymbolTable> tables =
        machines.stream()
            .flatMap(fst -> Stream.of(fst.signature.inputs(), fst.signature.outputs()))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    Set<String> seen = new HashSet<>();
    boolean numeric = true;
    for (SymbolTable table : tables) {
      for (int label : table.labels()) {
        String symbol = table.symbol(label).orElseThrow();
        if (label != Fst.EPSILON && !Wildcards.isWildcard(symbol) && seen.add(symbol)) {
          numeric = numeric && symbol.equals(Integer.toString(label));
          if (merged.contains(label) || symbol.equals(SymbolTable.EPSILON)) {
            merged.add(symbol);
          } else {
            merged.put(symbol, label);
          }
        }
      }
    }
    for (Machine<?> fst : machines) {
      for (Side side : Side.values()) {
        if (side.symbols(fst) == null) {
          nameByNumber(side.labels(FlatFst.withSpecialArcs(fst).arcs), merged, numeric);
        }
      }
    }
    merged.add(SymbolTable.IDENTITY_WILDCARD);
    merged.add(SymbolTable.UNKNOWN_WILDCARD);
    return merged.build();
  }

  private static void nameByNumber(int[] labels, SymbolTable.Builder table, boolean allowed) {
    for (int label : labels) {
      if (label > Fst.EPSILON && !table.contains(label)) {
        checkArgument(
            allowed,
            "label %s has no symbol, so an arc for any other symbol cannot match it; give its"
                + " machine tables with Fsts.withSymbols",
            label);
        table.put(Integer.toString(label), label);
      }
    }
  }

  private static boolean mayFail(Machine<?> fst) {
    return fst instanceof FlatFst<?> flat
        ? Stream.of(flat.arcs.input, flat.arcs.output)
            .flatMapToInt(Arrays::stream)
            .anyMatch(label -> label == Fst.PHI)
        : fst.specialArcs().allows(Fst.PHI);
  }

  private static <W> FlatFst<W> withoutRhoOrSigma(FlatFst<W> fst, SymbolTable table) {
    Wildcards wildcards = Wildcards.of(table);
    int[] symbols =
        Arrays.stream(table.labels())
            .filter(label -> label != Fst.EPSILON && label != wildcards.unknown())
            .toArray();
    FstWriter<W> out = new FstWriter<>(fst.semiring());
    Arcs<W> arcs = fst.arcs;
    for (int state = 0; state < fst.stateCount(); state++) {
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        int input = arcs.input[arc];
        int output = arcs.output[arc];
        if ((input | output) >= 0) {
          out.arcs.addCopy(arcs, arc, arcs.target[arc]);
          continue;
        }
        IntSet taken = new IntOpenHashSet();
        if (Math.min(input, output) == Fst.RHO) {
          int[] tape = input < 0 ? arcs.input : arcs.output;
          Arrays.stream(tape, fst.first[state], fst.first[state + 1]).forEach(taken::add);
        }
        for (int symbol : symbols) {
          if (!taken.contains(symbol)) {
            int label =
                symbol == wildcards.identity() && input != output ? wildcards.unknown() : symbol;
            out.arcs.add(
                input < 0 ? label : input,
                output < 0 ? label : output,
                arcs.target[arc],
                arcs.weights,
                arc);
          }
        }
      }
      Widening.requireWithin(out.arcCount(), Fst.DEFAULT_SIZE_LIMIT);
      out.endState(fst.finals, state);
    }
    return out.finish(fst.signature, fst.start());
  }
}
