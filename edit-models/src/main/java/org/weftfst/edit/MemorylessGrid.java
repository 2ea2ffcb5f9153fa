package org.weftfst.edit;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.kernel.PlainGrid;
import org.weftfst.internal.kernel.Topology;

/**
 * A pair under a memoryless model. The parameters are the cells of an {@link EditTable}, those of
 * the copy column made whole probabilities; and after them a row for copying a symbol seen only in
 * outputs.
 */
final class MemorylessGrid implements PlainGrid {
  private final int width;
  private final int unseenRow;
  private final int unseenColumn;
  private final int[] rows;
  private final int[] columns;

  /** The strings themselves, kept only if one has an unseen symbol. */
  private final List<String> x;

  private final List<String> y;

  MemorylessGrid(Alphabet inputs, Alphabet outputs, List<String> x, List<String> y) {
    width = outputs.codeCount() + 1;
    unseenRow = inputs.unseen();
    unseenColumn = outputs.unseen();
    rows = inputs.codes(x);
    columns = outputs.codes(y);
    boolean allSeen = !Ints.contains(rows, unseenRow) && !Ints.contains(columns, unseenColumn);
    this.x = allSeen ? List.of() : x;
    this.y = allSeen ? List.of() : y;
  }

  static int parameterCount(EditTable table) {
    return table.cells.length + table.width;
  }

  static double[] parametersOf(EditTable table) {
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

  @Override
  public boolean isPlain() {
    return x.isEmpty() && y.isEmpty();
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int[] rows() {
    return rows;
  }

  @Override
  public int[] columns() {
    return columns;
  }

  @Override
  public Topology topology() {
    return Topology.SIMPLE;
  }

  @Override
  public int inputLength() {
    return rows.length;
  }

  @Override
  public int outputLength() {
    return columns.length;
  }

  @Override
  public void parameters(int move, int i, int[] into) {
    if (move == Topology.INSERT) {
      System.arraycopy(columns, 0, into, 0, columns.length);
    } else if (move == Topology.DELETE) {
      Arrays.fill(into, 0, columns.length + 1, rows[i] * width);
    } else {
      for (int j = 0; j < columns.length; j++) {
        into[j] = rows[i] * width + columns[j];
        if ((rows[i] == unseenRow || columns[j] == unseenColumn) && x.get(i).equals(y.get(j))) {
          into[j] += columns[j] == unseenColumn ? 1 : width;
        }
      }
    }
  }

  @Override
  public int halt(int state) {
    return 0;
  }
}
