package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.describe.EditWords;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.DerivedGrid;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.edittable.Lengths;
import org.weftfst.internal.edittable.TransposingMachine;
import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.GridKernel;
import org.weftfst.internal.kernel.Topology;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.semiring.Semirings;

/**
 * A model of p(y | x) that learns the generalized transpositions of Oommen and Loke (1997). It
 * inserts as a {@link ConditionalModel} does. Then, with ab to come, it swaps them with probability
 * τ(a, b) and writes each by a table of its own, which mostly copies; or else it edits a as the
 * conditional model would.
 */
public final class TransposingModel extends TableModel {
  static final String KIND = "transposing";

  private static final int MAX_SYMBOLS = 7_000;
  private static final double FIRST_RATE = 0.02;

  /** The pseudo-count, per unit of smoothing, that pulls each swap rate toward the mean rate. */
  private static final double RATE_PRIOR = 20;

  /**
   * An edit takes up to three moves, each with one parameter. States: 0 between edits, 1 having
   * read a, 2 and 3 in a swap.
   */
  private static final Topology TOPOLOGY =
      new Topology(
          4,
          List.of(
              new Move(0, 0, 1, 0),
              new Move(0, 1, 1, 0),
              new Move(0, 2, 2, 0),
              new Move(0, 0, 0, 1),
              new Move(1, 0, 0, 1),
              new Move(2, 3, 0, 1),
              new Move(3, 0, 0, 1)));

  /** The first moves, which have a parameter for each two symbols a and b. */
  private static final int DELETE = 0;

  private static final int KEEP = 1;
  private static final int SWAP = 2;
  private static final int INSERT = 3;
  private static final int SUBSTITUTE = 4;
  private static final int WRITE_SECOND = 5;

  /** A conditional table; and how swapped symbols are written, each row summing to 1. */
  private final EditTable plain;

  private final EditTable swapped;

  /**
   * τ at a × codes + b, where b = 0 is the end of x. It is 0 there, and for a symbol beside itself.
   */
  private final double[] rates;

  private final ConditionalModel memoryless;

  /** The two tables, then a block like {@link #rates} for each of the first moves, then a zero. */
  private final Parameters parameters;

  private final int tableSize;

  private TransposingModel(
      EditTable plain, EditTable swapped, double[] rates, ConditionalModel memoryless) {
    super(plain.inputs, plain.outputs);
    int codes = inputs.codeCount();
    checkArgument(rates.length == (long) codes * codes, "its rates do not fit its alphabet");
    this.plain = plain;
    this.swapped = swapped;
    this.rates = rates;
    this.memoryless = memoryless;
    tableSize = CodedPair.parameterCount(plain);
    double[] all = Arrays.copyOf(CodedPair.parametersOf(plain), block(INSERT) + 1);
    System.arraycopy(CodedPair.parametersOf(swapped), 0, all, tableSize, tableSize);
    for (int pair = codes; pair < rates.length; pair++) {
      rates[pair] = canSwap(pair) ? rates[pair] : 0;
      all[block(DELETE) + pair] = (1 - rates[pair]) * plain.cells[pair / codes * plain.width];
      all[block(KEEP) + pair] = 1 - rates[pair];
      all[block(SWAP) + pair] = rates[pair] * plain.cells[0];
    }
    parameters = new Parameters(all);
  }

  private boolean canSwap(int pair) {
    int first = pair / inputs.codeCount();
    int second = pair % inputs.codeCount();
    return first > 0 && second > 0 && (first != second || first == inputs.unseen());
  }

  private int block(int move) {
    return 2 * tableSize + move * rates.length;
  }

  /** Returns a trainer with the default settings. */
  public static TableTrainer<TransposingModel> trainer() {
    return new TableTrainer<>(
        new TableTrainer.Recipe<>() {
          @Override
          public TransposingModel first(
              EditTable counts, UnaryOperator<EditTable> disturb, Lengths lengths) {
            double[] rates = newRates(counts.inputs);
            Arrays.fill(rates, FIRST_RATE);
            EditTable plain = disturb.apply(counts).conditional();
            return new TransposingModel(
                plain,
                disturb.apply(counts).substitutionRows(),
                rates,
                new ConditionalModel(plain));
          }

          @Override
          public TransposingModel widened(
              TransposingModel model, Alphabet inputs, Alphabet outputs, Lengths lengths) {
            double[] rates = newRates(inputs);
            int codes = inputs.codeCount();
            Arrays.setAll(
                rates,
                pair ->
                    model.rateOf(
                        inputs.describe(pair / codes, false),
                        inputs.describe(pair % codes, false)));
            return new TransposingModel(
                new ConditionalModel(model.plain).widened(inputs, outputs).table,
                model.swapped.widened(inputs, outputs).substitutionRows(),
                rates,
                model.memoryless.widened(inputs, outputs));
          }

          @Override
          public TransposingModel next(
              TransposingModel model, double[] counts, TableTrainer.Estimator estimator) {
            return model.maximize(counts, estimator);
          }
        });
  }

  private static double[] newRates(Alphabet inputs) {
    if (inputs.unseen() - 1 > MAX_SYMBOLS) {
      throw new LimitExceededException(
          "a model with transpositions, as an ensemble is, can have at most "
              + MAX_SYMBOLS
              + " input symbols, not "
              + (inputs.unseen() - 1));
    }
    return new double[inputs.codeCount() * inputs.codeCount()];
  }

  private TransposingModel maximize(double[] counts, TableTrainer.Estimator estimator) {
    int codes = inputs.codeCount();
    EditTable edits = new EditTable(inputs, outputs);
    EditTable writes = new EditTable(inputs, outputs);
    EditTable asTwoEdits = new EditTable(inputs, outputs);
    edits.add(counts, 0);
    writes.add(counts, tableSize);
    double[] chances = new double[rates.length];
    double swaps = 0;
    for (int pair = codes; pair < rates.length; pair++) {
      double count = counts[block(SWAP) + pair];
      int first = pair / codes;
      edits.cells[first * edits.width] += counts[block(DELETE) + pair];
      chances[pair] =
          canSwap(pair) ? count + counts[block(DELETE) + pair] + counts[block(KEEP) + pair] : 0;
      swaps += count;
      asTwoEdits.cells[first * edits.width] += count;
      asTwoEdits.cells[outputs.code(inputs.describe(first, false))] += count;
    }
    // A swap is one more time that the model went on instead of inserting.
    edits.cells[0] += swaps;
    asTwoEdits.add(edits.cells, 0);
    double prior = RATE_PRIOR * estimator.smoothing();
    double mean =
        (swaps + FIRST_RATE * estimator.smoothing())
            / Math.max(Double.MIN_NORMAL, Arrays.stream(chances).sum() + estimator.smoothing());
    double[] next = new double[rates.length];
    Arrays.setAll(
        next,
        pair ->
            estimator.classes() != null || chances[pair] + prior == 0
                ? mean
                : (counts[block(SWAP) + pair] + prior * mean) / (chances[pair] + prior));
    return new TransposingModel(
        estimator.of(edits).conditional(),
        estimator.of(writes).substitutionRows(),
        next,
        ConditionalModel.firstPass(asTwoEdits));
  }

  static TransposingModel read(ModelInput in, Alphabet inputs, Alphabet outputs) {
    ConditionalModel memoryless = new ConditionalModel(EditTable.read(in, inputs, outputs));
    EditTable plain = new ConditionalModel(EditTable.read(in, inputs, outputs)).table;
    EditTable swapped = EditTable.read(in, inputs, outputs);
    for (int row = 0; row < swapped.rowCount(); row++) {
      requireWhole(swapped.rowSum(row), "the edits of a swapped symbol");
    }
    return new TransposingModel(
        plain, swapped, EditTable.requireProbabilities(in.doubles()), memoryless);
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    memoryless.writeParameters(out);
    out.doubles(plain.cells);
    out.doubles(swapped.cells);
    out.doubles(rates);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    return Set.of(Property.NORMALIZED_MACHINE);
  }

  /** Returns τ: the probability that two symbols are swapped, when the first is next to be read. */
  public double rate(String first, String second) {
    return rateOf(inputs.requireSymbol(first), inputs.requireSymbol(second));
  }

  private double rateOf(String first, String second) {
    return rates[inputs.code(first) * inputs.codeCount() + inputs.code(second)];
  }

  @Override
  public TransposingModel conditional() {
    return this;
  }

  @Override
  public ConditionalModel memoryless() {
    return memoryless;
  }

  @Override
  Parameters parameters() {
    return parameters;
  }

  @Override
  boolean continuesEdit(Move move) {
    return move.to() != 0;
  }

  @Override
  Kernel kernel(CodedPair pair) {
    return new GridKernel(grid(pair), parameters);
  }

  private EditGrid grid(CodedPair pair) {
    int[] codes = Arrays.copyOf(pair.input(), pair.input().length + 1);
    return new DerivedGrid(pair, TOPOLOGY) {
      @Override
      public void parameters(int move, int i, int[] into) {
        int read = move <= WRITE_SECOND ? i - 1 : i - 2;
        if (move < INSERT) {
          Arrays.fill(
              into,
              0,
              outputLength() + 1,
              block(move) + codes[i] * inputs.codeCount() + codes[i + 1]);
        } else if (move == INSERT) {
          inTable(Topology.INSERT, i, 0, into);
        } else if (read < 0) {
          Arrays.fill(into, 0, outputLength(), block(INSERT));
        } else {
          inTable(Topology.SUBSTITUTE, read, move == SUBSTITUTE ? 0 : tableSize, into);
        }
      }

      @Override
      public int halt(int state) {
        return state == 0 ? 0 : block(INSERT);
      }

      @Override
      public OptionalDouble probability(double floor) {
        return OptionalDouble.of(forward(pair, codes, floor));
      }
    };
  }

  /** The forward pass with each edit's moves multiplied out, so that it needs only state 0. */
  private double forward(CodedPair pair, int[] codes, double floor) {
    double[] weights = parameters.in(Semirings.REAL);
    int[] y = pair.output();
    double[] twoAbove = new double[y.length + 1];
    double[] above = new double[y.length + 1];
    double[] row = new double[y.length + 1];
    row[0] = 1;
    double mass = 1;
    for (int j = 0; j < y.length; j++) {
      row[j + 1] = row[j] * weights[y[j]];
    }
    for (int i = 0; i + 1 < codes.length; i++) {
      Interrupts.check();
      double[] spare = twoAbove;
      twoAbove = above;
      above = row;
      row = spare;
      int next = codes[i] * inputs.codeCount() + codes[i + 1];
      double delete = weights[block(DELETE) + next];
      double keep = weights[block(KEEP) + next];
      double swap =
          i == 0 ? 0 : weights[block(SWAP) + codes[i - 1] * inputs.codeCount() + codes[i]];
      double here = above[0] * delete;
      double total = here;
      double swapping = 0;
      row[0] = here;
      for (int j = 0; j < y.length; j++) {
        int edit = pair.parameter(i, j);
        double entering = above[j + 1] * delete + above[j] * keep * weights[edit];
        if (i > 0) {
          entering += swapping * weights[tableSize + pair.parameter(i - 1, j)];
          swapping = twoAbove[j] * swap * weights[tableSize + edit];
        }
        here = entering + here * weights[y[j]];
        row[j + 1] = here;
        total += entering;
      }
      // A path enters this row, or the one above and then swaps past this one.
      if (mass + total < floor) {
        return 0;
      }
      mass = total;
    }
    return row[y.length] * weights[0];
  }

  @Override
  Fst<Double> compile(Alphabet read, Alphabet written) {
    return new TransposingMachine(plain, swapped, this::rateOf, read, written).toFst();
  }

  @Override
  String details(int rows) {
    return EditWords.swaps(inputs, this::rateOf, rows);
  }
}
