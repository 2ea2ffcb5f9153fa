package org.weftfst.internal.edittable;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.kernel.Topology;
import org.weftfst.internal.store.ModelInput;

/**
 * A probability or count for each edit of one symbol. The cell for reading code a and writing code
 * b is at {@code a * width + b}, so row 0 holds the halt and the insertions, and column 0 the
 * deletions. The last row serves every unseen input symbol. The column for unseen output symbols is
 * followed by the copy column: the extra mass of copying an input symbol that has no column of its
 * own.
 */
public final class EditTable {
  private static final long MAX_CELLS = 50_000_000;

  /** How far from 1 the sums of a given table may be. */
  public static final double TOLERANCE = 1e-6;

  /** The share of smoothing that is spread evenly, so that no edit is impossible. */
  private static final double EVEN_SHARE = 0.1;

  public final Alphabet inputs;
  public final Alphabet outputs;
  public final int width;
  final int copyColumn;
  public final double[] cells;

  public EditTable(Alphabet inputs, Alphabet outputs) {
    this(inputs, outputs, new double[cellCount(inputs, outputs)]);
  }

  public EditTable(Alphabet inputs, Alphabet outputs, double[] cells) {
    checkArgument(
        cells.length == inputs.codeCount() * (outputs.codeCount() + 1L),
        "its table does not fit its alphabets");
    this.inputs = inputs;
    this.outputs = outputs;
    this.copyColumn = outputs.codeCount();
    this.width = copyColumn + 1;
    this.cells = cells;
  }

  public static int cellCount(Alphabet inputs, Alphabet outputs) {
    long cells = inputs.codeCount() * (outputs.codeCount() + 1L);
    if (cells > MAX_CELLS) {
      throw new LimitExceededException(
          (inputs.unseen() - 1)
              + " input and "
              + (outputs.unseen() - 1)
              + " output symbols make more than "
              + MAX_CELLS
              + " edits; split the strings into smaller symbols");
    }
    return (int) cells;
  }

  /**
   * Returns counts that make every edit possible, and copying as likely as all other edits of a
   * symbol together.
   */
  public static EditTable favouringCopies(Alphabet inputs, Alphabet outputs) {
    EditTable counts = new EditTable(inputs, outputs);
    for (int row = 0; row < counts.rowCount(); row++) {
      Arrays.fill(
          counts.cells,
          row * counts.width,
          row * counts.width + counts.copyColumn,
          1.0 / counts.copyColumn);
      // Row 0 halts where the others copy.
      counts.cells[counts.copyCell(row)] +=
          counts.copyCell(row) % counts.width == counts.copyColumn ? 0 : 1;
    }
    return counts;
  }

  public static EditTable read(ModelInput in, Alphabet inputs, Alphabet outputs) {
    EditTable table = new EditTable(inputs, outputs, requireProbabilities(in.doubles()));
    for (int row = 0; row < table.rowCount(); row++) {
      int extra = row * table.width + table.copyColumn;
      checkArgument(
          table.copyCell(row) == extra || table.cells[extra] == 0, "an edit has two probabilities");
    }
    return table;
  }

  public static double[] requireProbabilities(double[] values) {
    for (double value : values) {
      checkArgument(value >= 0 && value <= 1 + TOLERANCE, "%s is not a probability", value);
    }
    return values;
  }

  /** Adds the table that starts at an offset in an array, and returns that table's sum. */
  public double add(double[] values, int offset) {
    double sum = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] += values[offset + cell];
      sum += values[offset + cell];
    }
    return sum;
  }

  /** Takes the labels and probability of an arc. */
  interface ArcConsumer {
    void accept(int input, int output, double probability);
  }

  /** Reports every possible edit, in the labels of alphabets that extend this table's. */
  void forEachArc(Alphabet read, Alphabet written, ArcConsumer consumer) {
    for (int a = 0; a < read.unseen(); a++) {
      forEachArc(read, written, a, consumer);
    }
  }

  /**
   * Reports the edits of one label. If a symbol has no label to be copied to, {@code <unk>} takes
   * its copies.
   */
  void forEachArc(Alphabet read, Alphabet written, int a, ArcConsumer consumer) {
    String input = read.symbol(a);
    int standIn = written.code(input) == written.unseen() ? written.code(Alphabet.UNKNOWN) : -1;
    for (int b = a == 0 ? 1 : 0; b < written.unseen(); b++) {
      double probability = get(input, written.symbol(b)) + (b == standIn ? cells[copyCell(a)] : 0);
      if (probability > 0) {
        consumer.accept(a, b, probability);
      }
    }
  }

  /** Returns the sum of the edits of one kind, which is a move of {@link Topology#SIMPLE}. */
  public double sum(int kind) {
    return only(each -> each == kind).sum();
  }

  /** Returns the edits of some kinds, without halting. */
  public EditTable only(IntPredicate kinds) {
    return scaled(kind -> kinds.test(kind) ? 1 : 0);
  }

  /** Returns the edits times a factor for each kind, without halting. */
  public EditTable scaled(IntToDoubleFunction factor) {
    double[] factors = IntStream.range(0, 3).mapToDouble(factor).toArray();
    EditTable scaled = new EditTable(inputs, outputs);
    for (int cell = 1; cell < cells.length; cell++) {
      scaled.cells[cell] = cells[cell] * factors[Topology.kind(cell / width, cell % width)];
    }
    return scaled;
  }

  /** Returns the substitutions alone, each symbol's scaled to sum to 1 if it has any. */
  public EditTable substitutionRows() {
    EditTable rows = only(kind -> kind == Topology.SUBSTITUTE);
    for (int row = 1; row < rowCount(); row++) {
      double total = rows.rowSum(row);
      for (int cell = row * width; total > 0 && cell < (row + 1) * width; cell++) {
        rows.cells[cell] /= total;
      }
    }
    return rows;
  }

  /** Returns the table with input and output exchanged, without the copy column. */
  public EditTable transposed() {
    EditTable flipped = new EditTable(outputs, inputs);
    for (int a = 0; a < rowCount(); a++) {
      for (int b = 0; b < copyColumn; b++) {
        flipped.cells[b * flipped.width + a] = cells[a * width + b];
      }
    }
    return flipped;
  }

  public EditTable disturbed(Random random) {
    return new EditTable(
        inputs,
        outputs,
        Arrays.stream(cells).map(value -> value * Math.exp(random.nextGaussian())).toArray());
  }

  /** Returns the table in which each edit of seen symbols has the mean of its class. */
  public EditTable tied(BiFunction<String, String, ?> classOf) {
    Map<Object, IntArrayList> classes = new HashMap<>();
    for (int a = 0; a < inputs.unseen(); a++) {
      for (int b = a == 0 ? 1 : 0; b < outputs.unseen(); b++) {
        classes
            .computeIfAbsent(
                classOf.apply(inputs.symbol(a), outputs.symbol(b)), key -> new IntArrayList())
            .add(a * width + b);
      }
    }
    double[] result = cells.clone();
    for (IntArrayList members : classes.values()) {
      double mean = members.intStream().mapToDouble(cell -> cells[cell]).sum() / members.size();
      members.forEach(cell -> result[cell] = mean);
    }
    return new EditTable(inputs, outputs, result);
  }

  public int rowCount() {
    return inputs.codeCount();
  }

  public double rowSum(int row) {
    return Arrays.stream(cells, row * width, (row + 1) * width).sum();
  }

  public double insertionSum() {
    return Arrays.stream(cells, 1, width).sum();
  }

  public double sum() {
    return Arrays.stream(cells).sum();
  }

  /** Returns the cell of copying a row's symbol. */
  int copyCell(int row) {
    int column = row == inputs.unseen() ? outputs.unseen() : outputs.code(inputs.symbol(row));
    return row * width + (column == outputs.unseen() ? copyColumn : column);
  }

  /** Returns the number for an edit of any two symbols, seen or not. */
  public double get(String input, String output) {
    int row = inputs.code(input);
    double value = cells[row * width + outputs.code(output)];
    return input.equals(output) ? value + cells[row * width + copyColumn] : value;
  }

  /** Returns this table over larger alphabets. New symbols get the values of unseen ones. */
  public EditTable widened(Alphabet moreInputs, Alphabet moreOutputs) {
    EditTable wider = new EditTable(moreInputs, moreOutputs);
    for (int a = 0; a < wider.rowCount(); a++) {
      int row = a == moreInputs.unseen() ? inputs.unseen() : inputs.code(moreInputs.symbol(a));
      for (int b = 0; b < wider.copyColumn; b++) {
        int column =
            b == moreOutputs.unseen() ? outputs.unseen() : outputs.code(moreOutputs.symbol(b));
        wider.cells[a * wider.width + b] = cells[row * width + column];
      }
      wider.cells[wider.copyCell(a)] += cells[row * width + copyColumn];
    }
    return wider;
  }

  /**
   * Returns the counts with {@code perRow} pseudo-counts added to each row. Most of an input
   * symbol's follow the pooled distribution of all rows, with copies mapped to its own copy, so a
   * rare symbol behaves as the average one does. The insertions' are uniform.
   */
  public EditTable smoothed(double perRow) {
    double[] pooled = new double[width];
    double copies = 0;
    for (int row = 1; row < inputs.unseen(); row++) {
      int copy = copyCell(row) - row * width;
      for (int column = 0; column < width; column++) {
        if (column == copy) {
          copies += cells[row * width + column];
        } else {
          pooled[column] += cells[row * width + column];
        }
      }
    }
    double total = copies + Arrays.stream(pooled).sum();
    double scale = total == 0 ? 0 : perRow * (1 - EVEN_SHARE) / total;
    double even = perRow * EVEN_SHARE / width;
    double[] result = cells.clone();
    for (int column = 1; column < copyColumn; column++) {
      result[column] += perRow / (copyColumn - 1);
    }
    for (int row = 1; row < rowCount(); row++) {
      for (int column = 0; column < copyColumn; column++) {
        result[row * width + column] += even + scale * pooled[column];
      }
      result[copyCell(row)] += even + scale * copies;
    }
    return new EditTable(inputs, outputs, result);
  }

  /** Returns the table scaled to sum to 1: the M step of Ristad and Yianilos (1998). */
  public EditTable joint() {
    double total = sum();
    return new EditTable(
        inputs, outputs, Arrays.stream(cells).map(count -> count / total).toArray());
  }

  /**
   * The M step of Oncina and Sebban (2005), section 4. Insertions keep their share of the total;
   * halting, and each input symbol's row, sum to the rest. A row of zeros stays zero.
   */
  public EditTable conditional() {
    double[] result = joint().cells;
    double halt = (cells[0] + Arrays.stream(cells, width, cells.length).sum()) / sum();
    result[0] = halt;
    for (int row = 1; row < rowCount(); row++) {
      double total = rowSum(row);
      for (int cell = row * width; cell < (row + 1) * width; cell++) {
        result[cell] = total == 0 ? 0 : cells[cell] / total * halt;
      }
    }
    return new EditTable(inputs, outputs, result);
  }
}
