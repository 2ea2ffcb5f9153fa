package org.weftfst.internal.edittable;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.align.LabelPair;
import org.weftfst.internal.alphabet.Alphabet;

/**
 * A pair of strings as the codes of two alphabets. Copying a symbol that one alphabet lacks has, on
 * that side, the code after the unseen one.
 *
 * <p>The parameter of an edit in a table is its input code times the width plus its output code.
 * Those are the cells of an {@link EditTable}, whose copy column here holds a copy's total
 * probability, followed by a row for copying a symbol seen only in outputs.
 */
public final class CodedPair implements LabelPair {
  final int width;
  private final int unseenRow;
  private final int unseenColumn;
  private final int[] rows;
  private final int[] columns;

  /** The strings themselves, kept only if one has an unseen symbol. */
  private final List<String> x;

  private final List<String> y;

  public CodedPair(Alphabet inputs, Alphabet outputs, List<String> x, List<String> y) {
    width = outputs.codeCount() + 1;
    unseenRow = inputs.unseen();
    unseenColumn = outputs.unseen();
    rows = inputs.codes(x);
    columns = outputs.codes(y);
    boolean allSeen = !Ints.contains(rows, unseenRow) && !Ints.contains(columns, unseenColumn);
    this.x = allSeen ? List.of() : x;
    this.y = allSeen ? List.of() : y;
  }

  public static int parameterCount(EditTable table) {
    return table.cells.length + table.width;
  }

  public static double[] parametersOf(EditTable table) {
    int end = table.cells.length;
    double[] probabilities = Arrays.copyOf(table.cells, parameterCount(table));
    for (int copy = table.width + table.copyColumn; copy < end; copy += table.width) {
      probabilities[copy] += table.cells[copy - 1];
    }
    for (int column = 1; column < table.copyColumn; column++) {
      probabilities[end + column] = table.cells[end - 1] + table.cells[end - table.width + column];
    }
    return probabilities;
  }

  boolean hasUnseen() {
    return !x.isEmpty() || !y.isEmpty();
  }

  @Override
  public int[] input() {
    return rows;
  }

  @Override
  public int[] output() {
    return columns;
  }

  @Override
  public int read(int i, int j) {
    return rows[i] + (rows[i] == unseenRow && columns[j] != unseenColumn && copies(i, j) ? 1 : 0);
  }

  @Override
  public int written(int i, int j) {
    return columns[j] + (columns[j] == unseenColumn && copies(i, j) ? 1 : 0);
  }

  /** Returns the parameter of substituting symbol j of y for symbol i of x. */
  public int parameter(int i, int j) {
    return read(i, j) * width + written(i, j);
  }

  private boolean copies(int i, int j) {
    return x.get(i).equals(y.get(j));
  }
}
