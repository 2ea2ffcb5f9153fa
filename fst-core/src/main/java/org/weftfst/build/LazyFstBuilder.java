package org.weftfst.build;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.Expander;
import org.weftfst.internal.Labels;
import org.weftfst.internal.LazyFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.SpecialArcs;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;

/**
 * Defines a lazy machine by a rule that lists the arcs of any state. The machine may be infinite.
 *
 * <pre>{@code
 * Fst<Double> counter = LazyFstBuilder.of(TROPICAL, 0).build((n, state) -> state.arc(n + 1, 1, 1, 0.5).accept(0.0));
 * }</pre>
 *
 * @param <S> what identifies a state: any immutable value with {@code equals} and {@code hashCode}
 * @param <W> the type of a weight
 */
public final class LazyFstBuilder<S, W> {
  private final Semiring<W> semiring;
  private final S start;
  private @Nullable SymbolTable inputs;
  private @Nullable SymbolTable outputs;
  private @Nullable Function<? super S, String> namer;
  private SpecialArcs specialArcs = SpecialArcs.NONE;

  /**
   * Receives the arcs and final weight of the state being expanded.
   *
   * @param <S> what identifies a state
   * @param <W> the type of a weight
   */
  public interface State<S, W> {
    /** Adds an arc that reads one label and writes another. */
    State<S, W> arc(S target, int input, int output, W weight);

    /** Adds an arc by symbols, which the machine's tables must have; {@code ""} is epsilon. */
    State<S, W> arc(S target, String input, String output, W weight);

    /** Sets the final weight. */
    State<S, W> accept(W weight);
  }

  private LazyFstBuilder(Semiring<W> semiring, S start) {
    this.semiring = semiring;
    this.start = start;
  }

  /** Returns a builder of a machine that starts at the state given. */
  public static <S, W> LazyFstBuilder<S, W> of(Semiring<W> semiring, S start) {
    return new LazyFstBuilder<>(semiring, start);
  }

  /** Sets the tables that name the labels. */
  public LazyFstBuilder<S, W> symbols(SymbolTable input, SymbolTable output) {
    inputs = input;
    outputs = output;
    return this;
  }

  /**
   * Says which of {@link Fst#PHI}, {@link Fst#RHO} and {@link Fst#SIGMA} the rule may use, by label
   * or by symbol as in {@link FstBuilder}. Operations must know before they see a state.
   */
  public LazyFstBuilder<S, W> specialLabels(int... labels) {
    for (int label : labels) {
      checkArgument(SpecialArcs.isSpecial(label), "label %s is not PHI, RHO or SIGMA", label);
      specialArcs = specialArcs.allowing(label);
    }
    return this;
  }

  /** Sets how states are named in drawings and messages. */
  public LazyFstBuilder<S, W> names(Function<? super S, String> namer) {
    this.namer = namer;
    return this;
  }

  /**
   * Returns the machine. The rule is called by one thread at a time, perhaps more than once for a
   * state, and must give the same answer each time.
   */
  public Fst<W> build(BiConsumer<? super S, State<S, W>> rule) {
    return new LazyFst<>(new RuleExpander<>(this, rule));
  }

  private static final class RuleExpander<S, W> implements Expander<W> {
    private final BiConsumer<? super S, State<S, W>> rule;
    private final Signature<W> signature;
    private final SpecialArcs specialArcs;

    /** Synchronized because names are read outside the machine's lock. */
    private final List<S> keys = Collections.synchronizedList(new ArrayList<>());

    private final Object2IntOpenHashMap<S> numbers = new Object2IntOpenHashMap<>();

    RuleExpander(LazyFstBuilder<S, W> builder, BiConsumer<? super S, State<S, W>> rule) {
      this.rule = rule;
      specialArcs = builder.specialArcs;
      Function<? super S, String> namer = builder.namer;
      signature =
          new Signature<>(
              builder.semiring,
              builder.inputs,
              builder.outputs,
              namer == null ? null : state -> namer.apply(keys.get(state)));
      number(builder.start);
    }

    private int number(S key) {
      int state = numbers.getOrDefault(key, Fst.NO_STATE);
      if (state == Fst.NO_STATE) {
        state = keys.size();
        numbers.put(key, state);
        keys.add(key);
      }
      return state;
    }

    @Override
    public Signature<W> signature() {
      return signature;
    }

    @Override
    public SpecialArcs specialArcs() {
      return specialArcs;
    }

    @Override
    public int stateCount() {
      return numbers.size();
    }

    @Override
    public void expand(int state, Arcs<W> arcs, Weights<W> finalWeight) {
      finalWeight.setZero(0);
      rule.accept(
          keys.get(state),
          new State<>() {
            @Override
            public State<S, W> arc(S target, int input, int output, W weight) {
              Weights.check(signature.semiring(), weight);
              SpecialArcs.checkArc(input, output);
              int lower = Math.min(input, output);
              if (!specialArcs.allows(lower)) {
                throw new IllegalArgumentException(
                    "the rule uses "
                        + SpecialArcs.name(lower)
                        + ", so pass that label to specialLabels()");
              }
              arcs.add(input, output, number(target), weight);
              return this;
            }

            @Override
            public State<S, W> arc(S target, String input, String output, W weight) {
              return arc(
                  target,
                  label(input, signature.inputs()),
                  label(output, signature.outputs()),
                  weight);
            }

            @Override
            public State<S, W> accept(W weight) {
              Weights.check(signature.semiring(), weight);
              finalWeight.set(0, weight);
              return this;
            }
          });
    }

    private static int label(String symbol, @Nullable SymbolTable table) {
      int label = symbol.isEmpty() ? Fst.EPSILON : Labels.find(symbol, table);
      checkArgument(
          label != SymbolTable.NO_LABEL,
          "symbol \"%s\" is not in the tables passed to symbols()",
          symbol);
      return label;
    }
  }
}
