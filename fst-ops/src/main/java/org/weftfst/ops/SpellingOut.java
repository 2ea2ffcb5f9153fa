package org.weftfst.ops;

import com.google.common.base.Preconditions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Side;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Wildcards;
import org.weftfst.internal.graph.SharedSymbols;
import org.weftfst.symbols.SymbolTable;

/**
 * Replaces special arcs by the ordinary arcs that they stand for, by composing with the acceptor of
 * all strings over an alphabet.
 *
 * <p>Needs: nothing. Cost: up to the states times the symbols.
 */
final class SpellingOut {
  private SpellingOut() {}

  static <W> Machine<W> of(FlatFst<W> machine, SymbolTable alphabet) {
    FlatFst<W> fst = Wildcards.isOpen(machine) ? withoutWildcards(machine, alphabet) : machine;
    if (!fst.specialArcs().any()) {
      return fst;
    }
    Side side = fst.specialArcs().canMatch(Side.INPUT) ? Side.INPUT : Side.OUTPUT;
    Preconditions.checkArgument(
        fst.specialArcs().canMatch(side),
        "some phi, rho or sigma arcs are matched on the input and others on the output, so the"
            + " machine has no one meaning; keep them all on one tape");
    SymbolTable table =
        staysNumeric(fst, side, alphabet) ? null : SharedSymbols.merge(side.symbols(fst), alphabet);
    IntStream given =
        Arrays.stream(alphabet.labels())
            .filter(label -> label != Fst.EPSILON)
            .map(label -> table == null ? label : table.find(alphabet.symbol(label).orElseThrow()));
    FstWriter<W> out = new FstWriter<>(fst.semiring());
    IntStream.concat(given, Arrays.stream(side.labels(fst.arcs)))
        .filter(label -> label > 0)
        .distinct()
        .sorted()
        .forEach(label -> out.arcs.add(label, label, 0, fst.semiring().one()));
    out.endState(fst.semiring().one());
    FlatFst<W> all = out.finish(new Signature<>(fst.semiring(), table, table), 0);
    return new LazyFst<>(side == Side.INPUT ? new Composer<>(all, fst) : new Composer<>(fst, all));
  }

  private static <W> FlatFst<W> withoutWildcards(FlatFst<W> fst, SymbolTable alphabet) {
    FlatFst<W> named = FlatFst.empty(fst.signature.withSymbols(alphabet, alphabet));
    FlatFst<W> wide =
        FlatFst.withSpecialArcs(
            OpenAlphabet.shared(List.of(fst, named), Fst.DEFAULT_SIZE_LIMIT).get(0));
    Wildcards wildcards = Wildcards.of(wide.signature.inputs());
    FstWriter<W> out = new FstWriter<>(fst.semiring());
    for (int state = 0; state < wide.stateCount(); state++) {
      for (int arc = wide.first[state]; arc < wide.first[state + 1]; arc++) {
        if (!wildcards.contains(wide.arcs.input[arc])
            && !wildcards.contains(wide.arcs.output[arc])) {
          out.arcs.addCopy(wide.arcs, arc, wide.arcs.target[arc]);
        }
      }
      out.endState(wide.finals, state);
    }
    SymbolTable table =
        Tables.merged(List.of(wide), Side.INPUT, symbol -> !Wildcards.isWildcard(symbol));
    return out.finish(wide.signature.withSymbols(table, table), wide.start());
  }

  /** Returns whether a machine has no tables, and labels that the alphabet would leave unnamed. */
  private static boolean staysNumeric(FlatFst<?> fst, Side matched, SymbolTable alphabet) {
    if (fst.inputSymbols().isPresent() || fst.outputSymbols().isPresent()) {
      return false;
    }
    IntStream labels = Arrays.stream(matched.labels(fst.arcs));
    if (fst.specialArcs().copies()) {
      labels = IntStream.concat(labels, Arrays.stream(matched.other().labels(fst.arcs)));
    }
    return labels.anyMatch(label -> label > Fst.EPSILON && alphabet.symbol(label).isEmpty());
  }
}
