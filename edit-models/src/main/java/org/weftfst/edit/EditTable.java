package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.symbols.Tokenizer;

/**
 * A number, probability or count, for each edit of one symbol. The cell for reading code a and
 * writing code b is at {@code a * width + b}, so row 0 holds the halt and the insertions, and
 * column 0 the deletions. The last row serves every unseen input symbol. After the column for
 * unseen output symbols comes one more, for the rows whose own symbol has no column: what is added
 * to an edit that writes that very symbol.
 */
final class EditTable {
  private static final long MAX_CELLS = 50_000_000;

  /** The share of smoothing that is spread evenly, so that no edit is impossible. */
  private static final double EVEN_SHARE = 0.1;

  final Alphabet inputs;
  final Alphabet outputs;
  final int width;
  final int copyColumn;
  final double[] cells;

  EditTable(Alphabet inputs, Alphabet outputs) {
    this(inputs, outputs, new double[cellCount(inputs, outputs)]);
  }

  EditTable(Alphabet inputs, Alphabet outputs, double[] cells) {
    checkArgument(
        cells.length == inputs.codeCount() * (outputs.codeCount() + 1L),
        "its table does not fit its alphabets");
    this.inputs = inputs;
    this.outputs = outputs;
    this.copyColumn = outputs.codeCount();
    this.width = copyColumn + 1;
    this.cells = cells;
  }

  static int cellCount(Alphabet inputs, Alphabet outputs) {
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

  static EditTable of(Map<Edit, Double> values, Tokenizer input, Tokenizer output) {
    EditTable table =
        new EditTable(
            Alphabet.of(
                input, values.keySet().stream().map(edit -> oneSymbol(edit.input(), input))),
            Alphabet.of(
                output, values.keySet().stream().map(edit -> oneSymbol(edit.output(), output))));
    values.forEach(
        (edit, value) ->
            table
                    .cells[
                    table.inputs.code(oneSymbol(edit.input(), input)) * table.width
                        + table.outputs.code(oneSymbol(edit.output(), output))] +=
                value);
    return table;
  }

  /**
   * Returns counts that make every edit possible, and copying as likely as all other edits of a
   * symbol together.
   */
  static EditTable favouringCopies(Alphabet inputs, Alphabet outputs) {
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

  private static String oneSymbol(String text, Tokenizer tokenizer) {
    var symbols = tokenizer.split(text);
    checkArgument(symbols.size() <= 1, "\"%s\" is more than one symbol", text);
    return tokenizer.join(symbols);
  }

  static EditTable read(ModelInput in, Alphabet inputs, Alphabet outputs) {
    EditTable table = new EditTable(inputs, outputs, requireProbabilities(in.doubles()));
    for (int row = 0; row < table.rowCount(); row++) {
      int extra = row * table.width + table.copyColumn;
      checkArgument(
          table.copyCell(row) == extra || table.cells[extra] == 0, "an edit has two probabilities");
    }
    return table;
  }

  static double[] requireProbabilities(double[] values) {
    for (double value : values) {
      checkArgument(
          value >= 0 && value <= 1 + TableModel.TOLERANCE, "%s is not a probability", value);
    }
    return values;
  }

  /**
   * Adds to each cell a number from an array in which a table begins at an offset, and returns
   * their sum.
   */
  double add(double[] values, int offset) {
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

  /** Reports every possible edit, by labels of alphabets that hold this table's own. */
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

  double sum(EditKind kind) {
    return only(Set.of(kind)).sum();
  }

  /** Returns the edits of some kinds, without halting. */
  EditTable only(Set<EditKind> kinds) {
    return scaled(kind -> kinds.contains(kind) ? 1 : 0);
  }

  /** Returns the edits times a factor for each kind, without halting. */
  EditTable scaled(ToDoubleFunction<EditKind> factor) {
    double[] factors = Arrays.stream(EditKind.values()).mapToDouble(factor).toArray();
    EditTable scaled = new EditTable(inputs, outputs);
    for (int cell = 1; cell < cells.length; cell++) {
      scaled.cells[cell] = cells[cell] * factors[EditKind.of(cell / width, cell % width).move()];
    }
    return scaled;
  }

  /** Returns the substitutions alone, each symbol's scaled to sum to 1 if it has any. */
  EditTable substitutionRows() {
    EditTable rows = only(Set.of(EditKind.SUBSTITUTION));
    for (int row = 1; row < rowCount(); row++) {
      double total = rows.rowSum(row);
      for (int cell = row * width; total > 0 && cell < (row + 1) * width; cell++) {
        rows.cells[cell] /= total;
      }
    }
    return rows;
  }

  /** Returns the table with input and output exchanged, less what copying foreign symbols adds. */
  EditTable transposed() {
    EditTable flipped = new EditTable(outputs, inputs);
    for (int a = 0; a < rowCount(); a++) {
      for (int b = 0; b < copyColumn; b++) {
        flipped.cells[b * flipped.width + a] = cells[a * width + b];
      }
    }
    return flipped;
  }

  EditTable disturbed(Random random) {
    return new EditTable(
        inputs,
        outputs,
        Arrays.stream(cells).map(value -> value * Math.exp(random.nextGaussian())).toArray());
  }

  /** Returns the table in which each edit of seen symbols has the mean of its class. */
  EditTable tied(Function<? super Edit, ?> classOf) {
    Map<Object, IntArrayList> classes = new HashMap<>();
    for (int a = 0; a < inputs.unseen(); a++) {
      for (int b = a == 0 ? 1 : 0; b < outputs.unseen(); b++) {
        classes
            .computeIfAbsent(
                classOf.apply(new Edit(inputs.symbol(a), outputs.symbol(b))),
                key -> new IntArrayList())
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

  int rowCount() {
    return inputs.codeCount();
  }

  double rowSum(int row) {
    return Arrays.stream(cells, row * width, (row + 1) * width).sum();
  }

  double insertionSum() {
    return Arrays.stream(cells, 1, width).sum();
  }

  double sum() {
    return Arrays.stream(cells).sum();
  }

  /** Returns the cell of copying a row's symbol. */
  int copyCell(int row) {
    int column = row == inputs.unseen() ? outputs.unseen() : outputs.code(inputs.symbol(row));
    return row * width + (column == outputs.unseen() ? copyColumn : column);
  }

  /** Returns the number for an edit of any two symbols, seen or not. */
  double get(String input, String output) {
    int row = inputs.code(input);
    double value = cells[row * width + outputs.code(output)];
    return input.equals(output) ? value + cells[row * width + copyColumn] : value;
  }

  /**
   * Returns this table over alphabets that hold its own. New symbols get the numbers of unseen
   * ones.
   */
  EditTable widened(Alphabet moreInputs, Alphabet moreOutputs) {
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
   * Returns counts with a number added to each row. An input symbol's row gets it mostly as all
   * rows together are spread, copies to its own copy: so a rare or unseen symbol behaves as the
   * average one does. The insertions get it evenly.
   */
  EditTable smoothed(double perRow) {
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

  /** Returns the table scaled to sum to 1: Ristad and Yianilos's maximization step. */
  EditTable joint() {
    double total = sum();
    return new EditTable(
        inputs, outputs, Arrays.stream(cells).map(count -> count / total).toArray());
  }

  /**
   * Returns Oncina and Sebban's maximization step (section 4): insertions keep their share of the
   * whole, halting gets the rest, and so does each row. A row of zeros stays so.
   */
  EditTable conditional() {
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
