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
 * LazyFstBuilder}, files and operations; this interface is not for implementing.
 *
 * @param <W> the type of a weight
 */
public interface Fst<W> {
  /** The label of an arc that reads or writes nothing. */
  int EPSILON = 0;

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
