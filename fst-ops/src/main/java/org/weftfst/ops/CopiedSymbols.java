package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Machine;
import org.weftfst.internal.Side;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.internal.StateView;
import org.weftfst.internal.graph.SharedSymbols;
import org.weftfst.symbols.SymbolTable;

/**
 * Keeps the names of the symbols that rho:rho and sigma:sigma arcs copy during a composition, from
 * the matched tape to the machine's other, outer tape.
 *
 * <p>Copying implies that both tapes have one alphabet. So an outer tape with no symbol table uses
 * the matched tape's, or else that of the ordinary machine in the composition.
 */
final class CopiedSymbols {
  /** How many states of a lazy machine are searched for an arc that copies. */
  private static final int LAZY_SEARCH_LIMIT = 1_000;

  private CopiedSymbols() {}

  /**
   * Returns the outer tape's table with the symbols that may be copied there, or null if the tape
   * stays numeric.
   *
   * @param copied the table that names the labels being matched, if any does
   */
  static @Nullable SymbolTable outerTable(
      Machine<?> fst, Side matched, @Nullable SymbolTable copied) {
    SymbolTable outer = matched.other().symbols(fst);
    if (copied == null || !fst.specialArcs().copies()) {
      return outer;
    }
    if (outer != null) {
      return SharedSymbols.merge(outer, copied);
    }
    return mayCopy(fst) ? SharedSymbols.merge(matched.symbols(fst), copied) : null;
  }

  /**
   * A lazy machine declares its special labels but not their tapes, so this looks at its arcs. One
   * too large to search is assumed to copy.
   */
  private static <W> boolean mayCopy(Machine<W> fst) {
    if (fst instanceof FlatFst || fst.start() == Fst.NO_STATE) {
      return fst.specialArcs().copies();
    }
    StateView<W> view = new StateView<>(fst.semiring());
    IntArrayList queue = IntArrayList.of(fst.start());
    IntOpenHashSet seen = new IntOpenHashSet(queue);
    for (int next = 0; next < queue.size(); next++) {
      fst.open(queue.getInt(next), null, view);
      if (next == LAZY_SEARCH_LIMIT || SpecialArcs.NONE.with(view.arcs, fst.signature).copies()) {
        return true;
      }
      for (int arc = view.from; arc < view.to; arc++) {
        if (seen.add(view.arcs.target[arc])) {
          queue.add(view.arcs.target[arc]);
        }
      }
    }
    return false;
  }

  /**
   * Returns the machine, checked so that no number on its outer tape is mistaken for a symbol that
   * {@link #outerTable} added to the matched tape's table.
   */
  static <W> Machine<W> requireNoClash(
      Machine<W> fst, Side matched, @Nullable SymbolTable outerTable) {
    SymbolTable own = matched.symbols(fst);
    if (own == null || outerTable == null || matched.other().symbols(fst) != null) {
      return fst;
    }
    return ArcMaps.checked(
        fst,
        arcs -> {
          for (int label : matched.other().labels(arcs)) {
            checkArgument(
                label <= Fst.EPSILON
                    || own.symbol(label).isPresent()
                    || outerTable.symbol(label).isEmpty(),
                "label %s has no symbol, but rho or sigma arcs copy symbols onto its tape; give"
                    + " that tape a table with withSymbols",
                label);
          }
        });
  }
}
