package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.describe.EditWords;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.edittable.Lengths;
import org.weftfst.internal.edittable.TableMachine;
import org.weftfst.internal.edittable.TableMachine.Step;
import org.weftfst.internal.kernel.Topology;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;

/**
 * A model of p(x, y) with hidden states (Ristad and Yianilos 1998, section 2.4.3): a pair HMM.
 * Starting in state 0, at each step it halts or enters a state, which then makes an edit from a
 * table of its own.
 */
public final class PairHmmModel extends TableModel {
  static final String KIND = "pair-hmm";

  private static final int MAX_STATES = 32;
  private static final long MAX_PARAMETERS = 100_000_000;

  /** By state: the kinds of edit that it makes, and their probabilities. */
  private final List<Set<EditKind>> kinds;

  private final List<EditTable> edits;

  /** At s (k + 1) + t, the probability of entering t from s; t = k halts. */
  private final double[] transitions;

  private final ConditionalModel memoryless;
  private final EditModel conditional = new ConditionedModel(this);

  /** A table for each pair of states, its transition included; then halting in each. */
  private final Parameters parameters;

  private final int tableSize;
  private final List<Step> steps = new ArrayList<>();
  private final TableMachine machine;

  private PairHmmModel(
      List<Set<EditKind>> kinds,
      List<EditTable> edits,
      double[] transitions,
      ConditionalModel memoryless) {
    super(memoryless.inputs, memoryless.outputs);
    int k = kinds.size();
    this.kinds = kinds;
    this.edits = edits;
    this.transitions = transitions;
    this.memoryless = memoryless;
    tableSize = CodedPair.parameterCount(edits.get(0));
    checkSize(k, edits.get(0));
    double[] all = new double[k * k * tableSize + k];
    for (int to = 0; to < k; to++) {
      double[] table = CodedPair.parametersOf(edits.get(to));
      for (int from = 0; from < k; from++) {
        for (int cell = 0; cell < tableSize; cell++) {
          all[offset(from, to) + cell] = transition(from, to) * table[cell];
        }
        for (EditKind kind : kinds.get(to)) {
          steps.add(new Step(from, to, kind.move(), offset(from, to)));
        }
      }
      all[halt(to)] = haltProbability(to);
    }
    parameters = new Parameters(all);
    steps.sort(Comparator.comparing(Step::kind).thenComparing(Step::from));
    machine =
        new TableMachine(
            inputs, outputs, steps, IntStream.range(0, k).map(this::halt).toArray(), parameters);
  }

  /**
   * Returns a trainer of the three-state model with affine gaps: a state each for substituting,
   * deleting and inserting.
   */
  public static TableTrainer<PairHmmModel> affineTrainer() {
    return trainer(
        List.of(
            Set.of(EditKind.SUBSTITUTION), Set.of(EditKind.DELETION), Set.of(EditKind.INSERTION)));
  }

  /** Returns a trainer of a model of up to 32 states, each of which makes every kind of edit. */
  public static TableTrainer<PairHmmModel> trainer(int states) {
    return trainer(Collections.nCopies(checkStates(states), EnumSet.allOf(EditKind.class)));
  }

  /** Returns a trainer of a model with a state for each set, which makes those kinds of edit. */
  public static TableTrainer<PairHmmModel> trainer(List<? extends Set<EditKind>> kinds) {
    checkStates(kinds.size());
    checkArgument(
        kinds.stream().noneMatch(Set::isEmpty), "every state must make some kind of edit");
    List<Set<EditKind>> copy = kinds.stream().<Set<EditKind>>map(EnumSet::copyOf).toList();
    return new TableTrainer<>(
        new TableTrainer.Recipe<>() {
          @Override
          public PairHmmModel first(
              EditTable counts, UnaryOperator<EditTable> disturb, Lengths lengths) {
            checkSize(copy.size(), counts);
            // States that began alike would stay alike.
            Random random = new Random(0);
            List<EditTable> tables =
                copy.stream()
                    .map(
                        each ->
                            disturb
                                .apply(
                                    Collections.frequency(copy, each) > 1
                                        ? counts.disturbed(random)
                                        : counts)
                                .only(among(each))
                                .joint())
                    .toList();
            double[] even = new double[copy.size() * (copy.size() + 1)];
            Arrays.fill(even, 1.0 / (copy.size() + 1));
            return new PairHmmModel(copy, tables, even, new ConditionalModel(counts.conditional()));
          }

          @Override
          public PairHmmModel widened(
              PairHmmModel model, Alphabet inputs, Alphabet outputs, Lengths lengths) {
            return new PairHmmModel(
                model.kinds,
                model.edits.stream().map(table -> table.widened(inputs, outputs).joint()).toList(),
                model.transitions,
                model.memoryless.widened(inputs, outputs));
          }

          @Override
          public PairHmmModel next(
              PairHmmModel model, double[] counts, TableTrainer.Estimator estimator) {
            return model.maximize(counts, estimator);
          }
        });
  }

  private static void checkSize(int states, EditTable table) {
    if ((long) states * states * CodedPair.parameterCount(table) > MAX_PARAMETERS) {
      throw new LimitExceededException(
          states
              + " states are too many for these alphabets: they need more than "
              + MAX_PARAMETERS
              + " parameters");
    }
  }

  private static int checkStates(int states) {
    checkArgument(
        states >= 1 && states <= MAX_STATES,
        "a model can have 1 to %s states, not %s",
        MAX_STATES,
        states);
    return states;
  }

  private PairHmmModel maximize(double[] counts, TableTrainer.Estimator estimator) {
    int k = stateCount();
    double[] moves = new double[transitions.length];
    List<EditTable> tables = new ArrayList<>();
    EditTable pooled = new EditTable(inputs, outputs);
    for (int to = 0; to < k; to++) {
      EditTable own = new EditTable(inputs, outputs);
      for (int from = 0; from < k; from++) {
        moves[from * (k + 1) + to] = own.add(counts, offset(from, to));
      }
      pooled.add(own.cells, 0);
      pooled.cells[0] += counts[halt(to)];
      moves[to * (k + 1) + k] = counts[halt(to)];
      EditTable estimate = estimator.of(own).only(among(kinds.get(to)));
      tables.add(estimate.sum() > 0 ? estimate.joint() : edits.get(to));
    }
    for (int row = 0; row < moves.length; row += k + 1) {
      double total = Arrays.stream(moves, row, row + k + 1).sum() + estimator.smoothing();
      for (int at = row; at <= row + k; at++) {
        moves[at] =
            total == 0 ? transitions[at] : (moves[at] + estimator.smoothing() / (k + 1)) / total;
      }
    }
    return new PairHmmModel(kinds, tables, moves, ConditionalModel.firstPass(pooled));
  }

  static PairHmmModel read(ModelInput in, Alphabet inputs, Alphabet outputs) {
    ConditionalModel memoryless = new ConditionalModel(EditTable.read(in, inputs, outputs));
    List<Set<EditKind>> kinds =
        in.strings().stream()
            .<Set<EditKind>>map(
                names ->
                    EnumSet.copyOf(
                        Splitter.on(' ')
                            .splitToStream(names)
                            .map(name -> ModelInput.choice(name, EditKind.values(), "edits"))
                            .toList()))
            .toList();
    double[] transitions = EditTable.requireProbabilities(in.doubles());
    checkArgument(
        transitions.length == checkStates(kinds.size()) * (kinds.size() + 1),
        "its transitions do not fit its states");
    for (int row = 0; row < transitions.length; row += kinds.size() + 1) {
      requireWhole(
          Arrays.stream(transitions, row, row + kinds.size() + 1).sum(), "a state's transitions");
    }
    List<EditTable> tables =
        kinds.stream().map(each -> EditTable.read(in, inputs, outputs).only(among(each))).toList();
    tables.forEach(table -> requireWhole(table.sum(), "a state's edits"));
    return new PairHmmModel(kinds, tables, transitions, memoryless);
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    memoryless.writeParameters(out);
    out.strings(
        kinds.stream()
            .map(each -> String.join(" ", each.stream().map(EditKind::name).toList()))
            .toList());
    out.doubles(transitions);
    for (EditTable table : edits) {
      out.doubles(table.cells);
    }
  }

  @Override
  double outputArcs(int length, int symbols) {
    return (length + 1.0)
        * symbols
        * steps.stream().filter(step -> step.kind() != Topology.DELETE).count();
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    return Set.of(Property.JOINT, Property.NORMALIZED_MACHINE);
  }

  /** Returns the number of states. */
  public int stateCount() {
    return kinds.size();
  }

  /** Returns the probability that one state is followed by another. */
  public double transition(int from, int to) {
    return transitions[from * (stateCount() + 1) + Objects.checkIndex(to, stateCount())];
  }

  /** Returns the probability of halting in a state. */
  public double haltProbability(int state) {
    return transitions[state * (stateCount() + 1) + stateCount()];
  }

  /**
   * Returns the probability that a state, once entered, makes an edit of one symbol, with {@code
   * ""} for none.
   */
  public double probability(int state, String input, String output) {
    return edits.get(state).get(inputs.requireSymbol(input), outputs.requireSymbol(output));
  }

  @Override
  public EditModel conditional() {
    return conditional;
  }

  @Override
  public ConditionalModel memoryless() {
    return memoryless;
  }

  private int offset(int from, int to) {
    return (from * stateCount() + to) * tableSize;
  }

  private int halt(int state) {
    return offset(stateCount(), 0) + state;
  }

  @Override
  Parameters parameters() {
    return parameters;
  }

  @Override
  Kernel kernel(CodedPair pair) {
    return machine.kernel(pair);
  }

  @Override
  Fst<Double> compile(Alphabet read, Alphabet written) {
    return machine.toFst(read, written, this::stateName);
  }

  private String stateName(int state) {
    return kinds.get(state).size() == 1
        ? kinds.get(state).iterator().next().name().toLowerCase(Locale.ROOT)
        : "state " + state;
  }

  @Override
  public String toString() {
    return super.toString() + " (" + stateCount() + " states)";
  }

  private static IntPredicate among(Set<EditKind> kinds) {
    return move -> kinds.stream().anyMatch(kind -> kind.move() == move);
  }

  @Override
  String details(int rows) {
    return EditWords.transitions(transitions, stateCount(), this::stateName);
  }
}
