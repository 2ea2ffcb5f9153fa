package org.weftfst.fst;

import java.util.Optional;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;

/**
 * A weighted finite-state transducer: an immutable value, safe to share among threads. It is either
 * a {@link StoredFst} or lazy, in which case a state's arcs are computed when first asked for.
 *
 * <p>States are numbers from 0. A lazy machine numbers them as it meets them, so ask only about the
 * start state and the targets of arcs. Machines come from {@code FstBuilder}, {@code
 * LazyFstBuilder}, files and operations; this interface is not for implementing, and may gain
 * methods. A machine {@code equals} only itself; {@code Equivalence} compares what two mean.
 *
 * @param <W> the type of a weight
 */
public interface Fst<W> {
  /** The label of an arc that reads or writes nothing. */
  int EPSILON = 0;

  /**
   * The label of a failure arc, {@code "<phi>"} to the builders. A symbol that no arc of a state
   * matches is tried again at the failure arc's target, at that arc's weight; so is stopping, if
   * the state is not final. An arc of weight zero still matches. Epsilon arcs neither prevent
   * failure nor are taken from the states failed to. A state has at most one failure arc, they form
   * no cycle, and the other tape holds epsilon or this label again.
   *
   * <p>Composition resolves failure, {@link #RHO} and {@link #SIGMA} arcs, and operations that keep
   * a machine's shape keep them. Most others turn rho and sigma arcs into {@link
   * SymbolTable#IDENTITY_WILDCARD} and {@link SymbolTable#UNKNOWN_WILDCARD}, and refuse failure
   * arcs; {@code Fsts.spellOut} removes all these.
   */
  int PHI = -2;

  /**
   * The label that matches any symbol that no other arc of its state has on the same tape, {@code
   * "<rho>"} to the builders. On both tapes it copies any symbol that no other arc reads.
   */
  int RHO = -3;

  /**
   * The label that matches any symbol, but not epsilon; {@code "<sigma>"} to the builders. On both
   * tapes it copies the symbol.
   */
  int SIGMA = -4;

  /** The start of a machine that has none, and so accepts nothing. */
  int NO_STATE = -1;

  /** How many states and arcs together an operation may create unless it is given a limit. */
  long DEFAULT_SIZE_LIMIT = 100_000_000;

  /** Returns the semiring of the weights. */
  Semiring<W> semiring();

  /** Returns the start state, or {@link #NO_STATE}. */
  int start();

  /** Returns the weight of stopping at a state: the semiring's zero unless the state is final. */
  W finalWeight(int state);

  /** Returns a new cursor that stands before the first arc of a state. */
  ArcCursor<W> arcs(int state);

  /** Returns the symbols of the input labels, if they have any. */
  Optional<SymbolTable> inputSymbols();

  /** Returns the symbols of the output labels, if they have any. */
  Optional<SymbolTable> outputSymbols();

  /** Returns the name that drawings show for a state, if it has one. */
  Optional<String> stateName(int state);

  /** As {@link #stored(long)}, with {@link #DEFAULT_SIZE_LIMIT}. */
  default StoredFst<W> stored() {
    return stored(DEFAULT_SIZE_LIMIT);
  }

  /**
   * Returns this machine if it is stored, or else expands all of it. State numbers and the order of
   * arcs stay as they are.
   *
   * @throws LimitExceededException if expanding makes more than this many states and arcs together
   */
  StoredFst<W> stored(long sizeLimit);
}
