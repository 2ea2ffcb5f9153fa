package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.internal.align.IndexedMachine;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.describe.EditWords;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.machine.CodedMachine;
import org.weftfst.internal.machine.MachineFields;
import org.weftfst.internal.machine.Topologies;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.pairs.Pair;
import org.weftfst.paths.FstPaths;
import org.weftfst.symbols.Tokenizer;

/**
 * Any stored transducer as an edit model: a pair's probability is the total weight of x ∘ T ∘ y.
 * {@link TrainedFst#asEditModel} gives one whose weights were learned.
 *
 * <p>Arcs with {@value #UNKNOWN} serve every symbol that the machine does not name, and one that
 * has it on both tapes copies that symbol. Without such arcs, a string with another symbol is
 * impossible.
 */
public final class MachineModel extends GridModel {
  static final String KIND = "machine";

  private static final String ROLE = "a machine that is to be an edit model";

  /**
   * With no training pairs, a first pass is fitted to so many outputs each of so many random
   * inputs.
   */
  private static final int DRAWS = 10;

  private static final int INPUTS_DRAWN = 2000;
  private static final int ARCS_WALKED = 12;
  private static final int LONGEST_DRAWN = 200;

  private final CodedMachine machine;
  private final IndexedMachine.Weighted weighted;
  private final Normalization normalization;
  private final Map<String, Double> weights;
  private final EditModel conditional;

  /** The memoryless model that has the same distances, if there is one. */
  private final Optional<ConditionalModel> equivalent;

  private final Supplier<ConditionalModel> firstPass;

  /** The machine without its arcs for unknown symbols. */
  private final Supplier<Fst<Double>> closed;

  private MachineModel(
      CodedMachine machine,
      Normalization normalization,
      Map<String, Double> weights,
      Function<MachineModel, ConditionalModel> fitFirstPass) {
    super(machine.inputs, machine.outputs);
    Topologies.checkSymbols(inputs, Side.INPUT);
    Topologies.checkSymbols(outputs, Side.OUTPUT);
    this.machine = machine;
    this.normalization = normalization;
    this.weights = weights;
    weighted = machine.indexed.weighted(IndexedMachine.costs(machine.fst));
    checkCycles(false, "read and write nothing");
    // Training keeps a global machine's sums finite only for the inputs that it has seen.
    if (normalization != Normalization.GLOBAL || weights.isEmpty()) {
      checkCycles(true, "read nothing");
    }
    conditional = normalization == Normalization.JOINT ? new ConditionedModel(this) : this;
    equivalent =
        normalization == Normalization.CONDITIONAL ? equivalentOf(machine) : Optional.empty();
    firstPass = Suppliers.memoize(() -> equivalent.orElseGet(() -> fitFirstPass.apply(this)));
    closed = Suppliers.memoize(() -> machine.toFst(List.of()).stored());
  }

  private void checkCycles(boolean anyOutput, String arcs) {
    try {
      weighted.over(anyOutput).checkEpsilonCycles();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          "the machine's weights are not probabilities: the arcs that "
              + arcs
              + " have no finite sum, as "
              + e.getMessage()
              + "; raise their costs, or train it as a topology",
          e);
    }
  }

  private static Optional<ConditionalModel> equivalentOf(CodedMachine machine) {
    try {
      return machine.table().map(ConditionalModel::new);
    } catch (IllegalArgumentException | LimitExceededException notConditional) {
      return Optional.empty();
    }
  }

  /** As {@link #of(Fst, Normalization)}, for a machine of p(y | x). */
  public static MachineModel of(Fst<Double> fst) {
    return of(fst, Normalization.CONDITIONAL);
  }

  /**
   * As {@link #of(Fst, Normalization, Tokenizer, Tokenizer)}. A tape's strings are split into
   * characters if each of its symbols is one, and otherwise at spaces.
   */
  public static MachineModel of(Fst<Double> fst, Normalization normalization) {
    FlatFst<Double> flat = Topologies.stored(fst, ROLE);
    return of(
        flat,
        normalization,
        Topologies.tokenizer(flat, Side.INPUT),
        Topologies.tokenizer(flat, Side.OUTPUT));
  }

  /**
   * Returns the model of a machine whose weights are costs or probabilities. A lazy machine is
   * expanded, and phi, rho and sigma arcs are spelled out.
   *
   * @param normalization {@code CONDITIONAL} takes the weights as they stand for p(y | x), and
   *     {@code JOINT} for p(x, y); {@code GLOBAL} divides them by the total for x
   * @throws IllegalArgumentException with the reason, if the machine lacks symbol tables or a
   *     successful path, has a symbol that its tokenizer never gives, or has cycles that read
   *     nothing and have no finite sum
   */
  public static MachineModel of(
      Fst<Double> fst, Normalization normalization, Tokenizer input, Tokenizer output) {
    return trained(fst, normalization, input, output, Map.of(), null);
  }

  static MachineModel trained(
      Fst<Double> fst,
      Normalization normalization,
      Tokenizer input,
      Tokenizer output,
      Map<String, Double> weights,
      @Nullable Supplier<ConditionalModel> firstPass) {
    return new MachineModel(
        CodedMachine.of(Topologies.stored(fst, ROLE), input, output),
        normalization,
        weights,
        model ->
            firstPass == null
                ? model.fitMemoryless(model.drawPairs())
                : firstPass.get().widened(model.inputs, model.outputs));
  }

  static TableTrainer<ConditionalModel> firstPassTrainer(Tokenizer input, Tokenizer output) {
    return ConditionalModel.trainer().tokenizers(input, output).threads(1).tolerance(1e-3);
  }

  /**
   * The arcs' labels would not do for a first pass: one edit may read on one arc and write on
   * another.
   */
  private ConditionalModel fitMemoryless(List<Pair> pairs) {
    return pairs.isEmpty()
        ? new ConditionalModel(EditTable.favouringCopies(inputs, outputs).conditional())
        : firstPassTrainer(inputTokenizer(), outputTokenizer())
            .train(pairs)
            .widened(inputs, outputs);
  }

  private List<Pair> drawPairs() {
    RandomGenerator random = new SplittableRandom(0);

    List<FstPath<Double>> walks = List.of();
    for (int arcs = ARCS_WALKED; walks.isEmpty() && arcs < 2 * LONGEST_DRAWN; arcs *= 2) {
      walks = FstPaths.randomWalks(closed.get(), INPUTS_DRAWN + inputs.unseen(), random, arcs);
    }
    List<Pair> pairs = new ArrayList<>();
    for (FstPath<Double> walk : walks) {
      String x = inputTokenizer().join(walk.symbolsRead());
      try {
        for (FstPath<Double> y :
            FstPaths.randomPaths(super.outputs(x), DRAWS, random, 10 * LONGEST_DRAWN)) {
          pairs.add(new Pair(x, outputTokenizer().join(y.symbolsWritten())));
        }
      } catch (LimitExceededException hardlyEverHalts) {
        break;
      }
    }
    return pairs;
  }

  static MachineModel read(ModelInput in, Alphabet inputs, Alphabet outputs) {
    ConditionalModel firstPass = new ConditionalModel(EditTable.read(in, inputs, outputs));
    Normalization normalization = in.choice(Normalization.values(), "normalization");
    CodedMachine machine = MachineFields.read(in, inputs, outputs);
    List<String> names = in.strings();
    double[] theta = in.doubles();
    Map<String, Double> weights = new LinkedHashMap<>();
    IntStream.range(0, Math.min(names.size(), theta.length))
        .forEach(i -> weights.put(names.get(i), theta[i]));
    checkArgument(
        weights.size() == names.size() && names.size() == theta.length, "its features are damaged");
    return new MachineModel(
        machine, normalization, Collections.unmodifiableMap(weights), model -> firstPass);
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    memoryless().writeParameters(out);
    out.string(normalization.name());
    MachineFields.write(machine.fst, out);
    out.strings(List.copyOf(weights.keySet()));
    out.doubles(Doubles.toArray(weights.values()));
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    Set<Property> all = EnumSet.noneOf(Property.class);
    if (normalization != Normalization.GLOBAL) {
      all.add(Property.NORMALIZED_MACHINE);
    }
    if (normalization == Normalization.JOINT) {
      all.add(Property.JOINT);
    }
    if (equivalent.isPresent()) {
      all.add(Property.MEMORYLESS);
    } else if (weights.isEmpty() && normalization != Normalization.GLOBAL) {
      all.add(Property.SEARCHED_BY_MACHINE);
    }
    return all;
  }

  /** Returns what the machine's weights stand for. */
  public Normalization normalization() {
    return normalization;
  }

  /**
   * Returns the weights that the machine was trained to, by feature name; none if it was not
   * trained.
   */
  public Map<String, Double> weights() {
    return weights;
  }

  @Override
  public EditModel conditional() {
    return conditional;
  }

  /**
   * {@inheritDoc}
   *
   * <p>Unless the machine is memoryless itself, this is fitted when first asked for: to its
   * training pairs, or else to pairs drawn from it.
   */
  @Override
  public ConditionalModel memoryless() {
    return firstPass.get();
  }

  @Override
  Problem problem(List<String> x, List<String> y) {
    return new Problem(
        weighted.over(false).kernel(new CodedPair(inputs, outputs, x, y)),
        OptionalDouble.of(logNormalizer(x)));
  }

  private double logNormalizer(List<String> x) {
    double cost = normalization == Normalization.GLOBAL ? inputCost(x) : 0;
    return Double.isInfinite(cost) ? 0 : -cost;
  }

  @Override
  double inputCost(String x) {
    return inputCost(inputs.split(x));
  }

  private double inputCost(List<String> x) {
    return weighted
        .over(true)
        .kernel(new CodedPair(inputs, outputs, x, List.of()))
        .cost(Double.POSITIVE_INFINITY);
  }

  @Override
  public StoredFst<Double> alignments(String x, String y) {
    return shifted(super.alignments(x, y), logNormalizer(inputs.split(x)));
  }

  @Override
  public Fst<Double> outputs(String x) {
    return shifted(super.outputs(x).stored(), logNormalizer(inputs.split(x)));
  }

  @Override
  public Fst<Double> toFst(Collection<String> moreSymbols) {
    List<String> more = List.copyOf(checked(moreSymbols));
    List<String> unseen = unseenAmong(more, more);
    if (unseen.isEmpty()) {
      return closed.get();
    }
    return unseen.stream().allMatch(UNKNOWN::equals) ? machine.fst : machine.toFst(more);
  }

  @Override
  String details(int rows) {
    return EditWords.features(weights, rows);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s (%s, %,d states, %,d arcs)",
        super.toString(),
        normalization.name().toLowerCase(Locale.ROOT),
        machine.fst.stateCount(),
        machine.fst.arcCount());
  }
}
