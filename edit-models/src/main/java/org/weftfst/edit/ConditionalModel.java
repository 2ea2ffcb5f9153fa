package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.sampling.Draws;
import org.weftfst.symbols.Tokenizer;

/**
 * The memoryless transducer of Oncina and Sebban (2005): a model of p(y | x), which the
 * distribution of x does not bias. Before each input symbol, and at the end, it inserts or goes on
 * with the same probabilities; so the insertions sum to 1 with the edits of any one symbol (their
 * equation 2), and with halting (equation 3).
 */
public final class ConditionalModel extends MemorylessModel {
  static final String KIND = "conditional";

  ConditionalModel(EditTable table) {
    super(table);
    double insertions = table.insertionSum();
    for (int row = 0; row < table.rowCount(); row++) {
      double rest = row == 0 ? table.cells[0] : table.rowSum(row);
      if (rest != 0 && !(Math.abs(insertions + rest - 1) <= TOLERANCE)) {
        String others = row == 0 ? "halting" : "the edits of \"" + inputs.symbol(row) + "\"";
        throw new IllegalArgumentException(
            "the insertions and " + others + " sum to " + (insertions + rest) + ", not 1");
      }
    }
  }

  /** Returns a trainer with the default settings. */
  public static TableTrainer<ConditionalModel> trainer() {
    return trainer(counts -> new ConditionalModel(counts.conditional()));
  }

  /** As {@link #of(Map, Tokenizer, Tokenizer)}, with characters as symbols. */
  public static ConditionalModel of(Map<Edit, Double> probabilities) {
    return of(probabilities, Tokenizer.CHARS, Tokenizer.CHARS);
  }

  /**
   * Returns the model of a table of edits, {@link Edit#HALT} among them. Others are impossible.
   *
   * @throws IllegalArgumentException unless both equations hold and halting is possible
   */
  public static ConditionalModel of(
      Map<Edit, Double> probabilities, Tokenizer input, Tokenizer output) {
    return new ConditionalModel(tableOf(probabilities, input, output));
  }

  /** Returns a smoothed model of a richer model's counts, for the first pass of a search. */
  static ConditionalModel firstPass(EditTable counts) {
    return new ConditionalModel(counts.smoothed(Math.min(1, counts.cells[0])).conditional());
  }

  ConditionalModel widened(Alphabet moreInputs, Alphabet moreOutputs) {
    return new ConditionalModel(asCounts().widened(moreInputs, moreOutputs).conditional());
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    return Set.of(Property.MEMORYLESS, Property.NORMALIZED_MACHINE, Property.DIRECT_SAMPLING);
  }

  @Override
  public ConditionalModel conditional() {
    return this;
  }

  @Override
  EditTable asCounts() {
    // Every row sums to p(halt), so scale the insertions to keep their share of the total.
    double[] counts = table.cells.clone();
    double rows = (table.sum() - table.insertionSum()) / table.cells[0];
    for (int column = 1; column < table.width; column++) {
      counts[column] *= rows;
    }
    return new EditTable(inputs, outputs, counts);
  }

  @Override
  public String sample(String x, RandomGenerator random) {
    // Entry 0 is the probability of going on, which equals that of halting.
    double[] insertions = Arrays.copyOf(table.cells, outputs.unseen());
    double[] edits = new double[outputs.codeCount()];
    List<String> y = new ArrayList<>();
    for (String symbol : inputs.split(x)) {
      insert(insertions, random, y);
      int row = inputs.code(symbol);
      checkArgument(table.rowSum(row) > 0, "the model has no edit of \"%s\"", symbol);
      System.arraycopy(table.cells, row * table.width, edits, 0, edits.length);
      edits[outputs.unseen()] = 0;
      edits[outputs.code(symbol)] = table.get(symbol, symbol);
      int column = Draws.index(edits, random);
      Draws.append(y, column == outputs.unseen() ? symbol : outputs.symbol(column));
    }
    insert(insertions, random, y);
    return outputs.tokenizer().join(y);
  }

  private void insert(double[] insertions, RandomGenerator random, List<String> y) {
    for (int column = Draws.index(insertions, random);
        column != 0;
        column = Draws.index(insertions, random)) {
      Draws.append(y, outputs.symbol(column));
    }
  }
}
