package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.sampling.Draws;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/**
 * The memoryless transducer of Ristad and Yianilos (1998), section 2: a model of p(x, y) in which
 * halting and all edits share one distribution.
 */
public final class JointModel extends MemorylessModel {
  static final String KIND = "joint";

  private final Supplier<ConditionalModel> conditional;

  JointModel(EditTable table) {
    super(table);
    checkArgument(
        Math.abs(table.sum() - 1) <= TOLERANCE, "the probabilities sum to %s, not 1", table.sum());
    conditional = Suppliers.memoize(() -> new ConditionalModel(table.conditional()));
  }

  /** Returns a trainer with the default settings. */
  public static TableTrainer<JointModel> trainer() {
    return trainer(counts -> new JointModel(counts.joint()));
  }

  /** As {@link #of(Map, Tokenizer, Tokenizer)}, with characters as symbols. */
  public static JointModel of(Map<Edit, Double> probabilities) {
    return of(probabilities, Tokenizer.CHARS, Tokenizer.CHARS);
  }

  /**
   * Returns the model of a table of edits, {@link Edit#HALT} among them. Others are impossible.
   *
   * @throws IllegalArgumentException unless the table sums to 1 and halting is possible
   */
  public static JointModel of(Map<Edit, Double> probabilities, Tokenizer input, Tokenizer output) {
    return new JointModel(tableOf(probabilities, input, output));
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    return Set.of(
        Property.JOINT, Property.MEMORYLESS, Property.NORMALIZED_MACHINE, Property.DIRECT_SAMPLING);
  }

  @Override
  double inputCost(String x) {
    double goOn = 1 - table.insertionSum();
    return -Math.log(table.cells[0] / goOn)
        - inputs.split(x).stream()
            .mapToDouble(symbol -> Math.log(table.rowSum(inputs.code(symbol)) / goOn))
            .sum();
  }

  @Override
  EditTable asCounts() {
    return table;
  }

  /** Returns p(x, y) / p(x), which is exactly a conditional memoryless model. */
  @Override
  public ConditionalModel conditional() {
    return conditional.get();
  }

  @Override
  public String sample(String x, RandomGenerator random) {
    return conditional().sample(x, random);
  }

  /** Draws a pair from p(x, y), over the symbols seen in training. */
  public Pair sample(RandomGenerator random) {
    int columns = outputs.unseen();
    double[] seen = new double[inputs.unseen() * columns];
    for (int row = 0; row < inputs.unseen(); row++) {
      System.arraycopy(table.cells, row * table.width, seen, row * columns, columns);
    }
    List<String> x = new ArrayList<>();
    List<String> y = new ArrayList<>();
    for (int edit = Draws.index(seen, random); edit != 0; edit = Draws.index(seen, random)) {
      Draws.append(x, inputs.symbol(edit / columns));
      Draws.append(y, outputs.symbol(edit % columns));
    }
    return new Pair(inputs.tokenizer().join(x), outputs.tokenizer().join(y));
  }
}
