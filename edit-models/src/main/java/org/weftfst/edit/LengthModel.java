package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.internal.kernel.Topology.DELETE;
import static org.weftfst.internal.kernel.Topology.INSERT;
import static org.weftfst.internal.kernel.Topology.SUBSTITUTE;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.DerivedGrid;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.edittable.LengthMachine;
import org.weftfst.internal.edittable.Lengths;
import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.GridKernel;
import org.weftfst.internal.kernel.Topology;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.ops.Fsts;
import org.weftfst.pairs.Pair;
import org.weftfst.paths.FstPaths;

/**
 * The transducer of Ristad and Yianilos (1998), appendix B: a model of p(x, y | T, V), where T and
 * V are the lengths of x and y. It picks a kind of edit by ω and its symbols by δ until one string
 * is complete, and then completes the other by δ alone. {@link #withLengths} multiplies by a
 * learned p(T, V).
 */
public final class LengthModel extends TableModel {
  static final String KIND = "length";

  /** A first pass needs a model that halts; how soon hardly matters to it. */
  private static final double FIRST_PASS_HALT = 0.1;

  /** ω, by {@link EditKind#move}. */
  private final double[] kindShares;

  /** δ: the edits of each kind sum to 1, or to 0 if there are none. */
  private final EditTable symbols;

  private final Lengths lengths;
  private final LengthMachine machines;
  private final boolean weighsLengths;

  /** The table of ω δ, in which halting is certain; then that of δ, for forced moves. */
  private final Parameters parameters;

  private final Supplier<EditModel> conditional;
  private final Supplier<ConditionalModel> memoryless =
      Suppliers.memoize(() -> toJoint(FIRST_PASS_HALT).conditional());

  private LengthModel(
      double[] kindShares, EditTable symbols, Lengths lengths, boolean weighsLengths) {
    super(symbols.inputs, symbols.outputs);
    checkArgument(
        kindShares.length == 3 && Math.abs(Arrays.stream(kindShares).sum() - 1) <= TOLERANCE,
        "the kinds of edit do not sum to 1");
    this.kindShares = kindShares;
    this.symbols = symbols;
    this.lengths = lengths;
    this.weighsLengths = weighsLengths;
    machines = new LengthMachine(symbols, kindShares, lengths, weighsLengths);
    double[] free = CodedPair.parametersOf(symbols.scaled(kind -> kindShares[kind]));
    free[0] = 1;
    parameters = new Parameters(Doubles.concat(free, CodedPair.parametersOf(symbols)));
    conditional = Suppliers.memoize(() -> new ConditionedModel(withLengths(true)));
  }

  /** Returns a trainer with the default settings. */
  public static TableTrainer<LengthModel> trainer() {
    return new TableTrainer<>(
        new TableTrainer.Recipe<>() {
          @Override
          public LengthModel first(
              EditTable counts, UnaryOperator<EditTable> disturb, Lengths lengths) {
            return factored(disturb.apply(counts), lengths);
          }

          @Override
          public LengthModel widened(
              LengthModel model, Alphabet inputs, Alphabet outputs, Lengths lengths) {
            return new LengthModel(
                model.kindShares,
                byKind(model.symbols.widened(inputs, outputs)),
                lengths,
                model.weighsLengths);
          }

          @Override
          public LengthModel next(
              LengthModel model, double[] counts, TableTrainer.Estimator estimator) {
            return model.maximize(counts, estimator);
          }
        });
  }

  /**
   * Returns the factored form of a joint model's edits, without its halting. All lengths are
   * equally likely in it.
   */
  public static LengthModel of(JointModel model) {
    return factored(model.table, Lengths.of(Map.of()));
  }

  private static LengthModel factored(EditTable table, Lengths lengths) {
    return new LengthModel(shares(table, 0), byKind(table), lengths, false);
  }

  private static double[] shares(EditTable table, double smoothing) {
    double[] sums = {table.sum(SUBSTITUTE), table.sum(DELETE), table.sum(INSERT)};
    double total = Arrays.stream(sums).sum() + smoothing;
    return Arrays.stream(sums).map(sum -> (sum + smoothing / sums.length) / total).toArray();
  }

  private static EditTable byKind(EditTable table) {
    return table.scaled(kind -> table.sum(kind) == 0 ? 0 : 1 / table.sum(kind));
  }

  /** Forced moves count toward δ, but say nothing of ω. */
  private LengthModel maximize(double[] counts, TableTrainer.Estimator estimator) {
    EditTable all = new EditTable(inputs, outputs);
    all.add(counts, 0);
    double[] shares = shares(all, estimator.smoothing());
    all.add(counts, counts.length / 2);
    EditTable estimate = estimator.of(all);
    EditTable unused = symbols.scaled(kind -> estimate.sum(kind) == 0 ? 1 : 0);
    unused.add(estimate.cells, 0);
    return new LengthModel(
        Double.isNaN(shares[0]) ? kindShares : shares, byKind(unused), lengths, weighsLengths);
  }

  static LengthModel read(ModelInput in, Alphabet inputs, Alphabet outputs) {
    double[] shares = EditTable.requireProbabilities(in.doubles());
    EditTable symbols = EditTable.read(in, inputs, outputs);
    for (EditKind kind : EditKind.values()) {
      requireWhole(symbols.sum(kind.move()), "the edits of one kind");
    }
    Lengths lengths = Lengths.read(in);
    int[] options = in.ints();
    checkArgument(options.length == 1, "its options are incomplete");
    return new LengthModel(shares, symbols, lengths, ModelInput.flag(options[0]));
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    out.doubles(kindShares);
    out.doubles(symbols.cells);
    lengths.write(out);
    out.ints(new int[] {weighsLengths ? 1 : 0});
  }

  /** Each state that the composition meets is expanded with the edits of every symbol. */
  @Override
  double outputArcs(int length, int symbols) {
    return (length + 1.0)
        * (lengths.longest + 1)
        * symbols
        * (inputs.unseen() + symbols - outputs.unseen());
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    return weighsLengths
        ? Set.of(Property.JOINT, Property.NORMALIZED_MACHINE)
        : Set.of(Property.JOINT, Property.NORMALIZED_MACHINE, Property.GIVEN_LENGTHS);
  }

  /**
   * Returns this model as one of p(x, y) = p(x, y | T, V) p(T, V), or again without that factor.
   */
  public LengthModel withLengths(boolean weighed) {
    return weighed == weighsLengths ? this : new LengthModel(kindShares, symbols, lengths, weighed);
  }

  @Override
  EditModel weighingLengths() {
    return withLengths(true);
  }

  /** Returns whether this model multiplies by p(T, V). */
  public boolean weighsLengths() {
    return weighsLengths;
  }

  /** Returns p(T, V), which is 0 only beyond 1.5 times the longest training string plus 30. */
  public double lengthProbability(int inputLength, int outputLength) {
    return lengths.probability(inputLength, outputLength);
  }

  /** Returns ω: the probability of a kind of edit while neither string is complete. */
  public double share(EditKind kind) {
    return kindShares[kind.move()];
  }

  /**
   * Returns δ: the probability of an edit of one symbol among those of its kind, with {@code ""}
   * for none.
   */
  public double probability(String input, String output) {
    return symbols.get(inputs.requireSymbol(input), outputs.requireSymbol(output));
  }

  /**
   * Returns the unfactored form: the joint model that halts with a given probability, and otherwise
   * edits as this one.
   */
  public JointModel toJoint(double halt) {
    checkArgument(halt > 0 && halt <= 1, "the probability of halting cannot be %s", halt);
    EditTable table = symbols.scaled(kind -> kindShares[kind] * (1 - halt));
    table.cells[0] = halt;
    return new JointModel(table.joint());
  }

  /** Ranks with p(T, V), since answers differ in length. */
  @Override
  public Optional<Ranking> ranking() {
    return weighsLengths ? Optional.empty() : Optional.of(withLengths(true)::distance);
  }

  /** Returns p(y | x), for which lengths are weighed whether or not this model does so. */
  @Override
  public EditModel conditional() {
    return conditional.get();
  }

  @Override
  public ConditionalModel memoryless() {
    return memoryless.get();
  }

  /** Draws a pair of given lengths, over the symbols seen in training. */
  public Pair sample(int inputLength, int outputLength, RandomGenerator random) {
    List<FstPath<Double>> drawn =
        FstPaths.randomPaths(machines.of(inputs, outputs, inputLength, outputLength), 1, random);
    checkArgument(
        !drawn.isEmpty(), "the model has no pair of lengths %s and %s", inputLength, outputLength);
    return new Pair(
        inputs.tokenizer().join(drawn.get(0).symbolsRead()),
        outputs.tokenizer().join(drawn.get(0).symbolsWritten()));
  }

  @Override
  Parameters parameters() {
    return parameters;
  }

  @Override
  Kernel kernel(CodedPair pair) {
    return new GridKernel(grid(pair), parameters);
  }

  private EditGrid grid(CodedPair pair) {
    int forced = parameters.count() / 2;
    return new DerivedGrid(pair, Topology.SIMPLE) {
      @Override
      public void parameters(int move, int i, int[] into) {
        inTable(move, i, move == INSERT && i == inputLength() ? forced : 0, into);
        into[outputLength()] += move == DELETE ? forced : 0;
      }

      @Override
      public int halt(int state) {
        return 0;
      }
    };
  }

  @Override
  Problem problem(List<String> x, List<String> y) {
    return new Problem(
        kernel(coded(x, y)),
        weighsLengths
            ? OptionalDouble.of(machines.lengthCost(x.size(), y.size()))
            : OptionalDouble.empty());
  }

  /**
   * Returns the machine for one pair of lengths, whose states are the numbers of symbols left. It
   * is lazy.
   */
  public Fst<Double> toFst(int inputLength, int outputLength) {
    return machines.of(
        inputs.with(List.of(UNKNOWN)), outputs.with(List.of(UNKNOWN)), inputLength, outputLength);
  }

  @Override
  Fst<Double> compile(Alphabet read, Alphabet written) {
    return machines.ofAll(read, written);
  }

  @Override
  public StoredFst<Double> alignments(String x, String y) {
    List<String> read = inputs.split(x);
    List<String> written = outputs.split(y);
    List<String> more = foreign(read, written);
    return Fsts.compose(
        Fsts.acceptor(LOG, read),
        machines.of(inputs.with(more), outputs.with(more), read.size(), written.size()),
        Fsts.acceptor(LOG, written));
  }

  @Override
  public Fst<Double> outputs(String x) {
    List<String> read = inputs.split(x);
    List<String> more = checkOutputs(read);
    return Fsts.projectOutput(
        Fsts.compose(
            Fsts.acceptor(LOG, read),
            machines.ofInput(inputs.with(more), outputs.with(more), read.size())));
  }

  /** Returns -ln p(x) by a backward pass over the numbers of symbols left, summing out y. */
  @Override
  double inputCost(String x) {
    int[] rows = inputs.codes(inputs.split(x));
    double[] onward = new double[lengths.longest + 1];
    double inserting = symbols.insertionSum();
    Arrays.setAll(onward, left -> Math.pow(inserting, left));
    double cost = 0;
    for (int i = rows.length - 1; i >= 0 && Double.isFinite(cost); i--) {
      Interrupts.check();

      double deleting = symbols.cells[rows[i] * symbols.width];
      double substituting = symbols.rowSum(rows[i]) - deleting;
      double[] here = new double[onward.length];
      here[0] = deleting * onward[0];
      for (int left = 1; left < here.length; left++) {
        here[left] =
            kindShares[SUBSTITUTE] * substituting * onward[left - 1]
                + kindShares[DELETE] * deleting * onward[left]
                + kindShares[INSERT] * inserting * here[left - 1];
      }
      double scale = Arrays.stream(here).sum();
      Arrays.setAll(onward, left -> here[left] / scale);
      cost += REAL.toCost(scale);
    }
    return Double.isInfinite(cost)
        ? cost
        : cost
            + REAL.toCost(
                IntStream.range(0, onward.length)
                    .mapToDouble(
                        left ->
                            onward[left] * REAL.fromCost(machines.lengthCost(rows.length, left)))
                    .sum());
  }

  /** Returns a drawing of the likeliest arcs for lengths of 2 and 2. */
  @Override
  public Dot drawing() {
    return drawingOf(machines.of(inputs, outputs, 2, 2));
  }
}
