package org.weftfst.internal;

import static com.google.common.base.Preconditions.checkState;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;

/** What algorithms see of a machine, stored or lazy: one state at a time, as a window on arrays. */
public abstract sealed class Machine<W> implements Fst<W> permits FlatFst, LazyFst {
  public final Signature<W> signature;

  Machine(Signature<W> signature) {
    this.signature = signature;
  }

  /** Returns a machine whose labels are all ordinary, and refuses any other. */
  public static <W> Machine<W> of(Fst<W> fst) {
    Machine<W> machine = withSpecialArcs(fst);
    if (machine.specialArcs().any()) {
      throw new IllegalArgumentException(
          "the machine has phi, rho or sigma arcs, which this operation cannot follow; "
              + SpecialArcs.ADVICE
              + ", or give them ordinary labels with Fsts.relabel, as a file needs");
    }
    return machine;
  }

  /** As {@link #of}, for the few operations that resolve special arcs or keep their meaning. */
  public static <W> Machine<W> withSpecialArcs(Fst<W> fst) {
    if (fst instanceof Machine<W> machine) {
      return machine;
    }
    throw new IllegalArgumentException(
        fst.getClass().getName() + " implements Fst itself; define it with LazyFstBuilder instead");
  }

  /** Returns the special arcs that a stored machine has, or that a lazy one may have. */
  public abstract SpecialArcs specialArcs();

  /** Points a view at a state: its arcs ordered by one side's labels, or as they are if null. */
  public abstract void open(int state, @Nullable Side sortedBy, StateView<W> view);

  /** As {@link #open}, for a state that is seldom needed again: a lazy machine does not keep it. */
  public void openOnce(int state, StateView<W> view) {
    open(state, null, view);
  }

  @Override
  public abstract FlatFst<W> stored(long sizeLimit);

  /** As {@link #stored}, but leaves the arcs uncopied, for a caller that will keep only some. */
  public abstract Draft<W> draft(long sizeLimit);

  @Override
  public final Semiring<W> semiring() {
    return signature.semiring();
  }

  @Override
  public final Optional<SymbolTable> inputSymbols() {
    return Optional.ofNullable(signature.inputs());
  }

  @Override
  public final Optional<SymbolTable> outputSymbols() {
    return Optional.ofNullable(signature.outputs());
  }

  @Override
  public final Optional<String> stateName(int state) {
    return Optional.ofNullable(signature.names()).map(names -> names.apply(state));
  }

  @Override
  public W finalWeight(int state) {
    StateView<W> view = new StateView<>(semiring());
    open(state, null, view);
    return view.finals.get(view.finalSlot);
  }

  @Override
  public final ArcCursor<W> arcs(int state) {
    return new Cursor().reset(state);
  }

  /** Returns a state's number for a message, with its name if it has one. */
  public final String describe(int state) {
    return "state " + state + stateName(state).map(name -> " (" + name + ")").orElse("");
  }

  private final class Cursor implements ArcCursor<W> {
    private final StateView<W> view = new StateView<>(semiring());
    private int at;

    @Override
    public ArcCursor<W> reset(int state) {
      open(state, null, view);
      at = view.from - 1;
      return this;
    }

    @Override
    public boolean next() {
      at = Math.min(at + 1, view.to);
      return at < view.to;
    }

    private int current() {
      checkState(
          at >= view.from && at < view.to, "the cursor is not on an arc; next() moves it to one");
      return at;
    }

    @Override
    public int index() {
      return current() - view.from;
    }

    @Override
    public int input() {
      return view.arcs.input[current()];
    }

    @Override
    public int output() {
      return view.arcs.output[current()];
    }

    @Override
    public W weight() {
      return view.arcs.weights.get(current());
    }

    @Override
    public int target() {
      return view.arcs.target[current()];
    }
  }
}
