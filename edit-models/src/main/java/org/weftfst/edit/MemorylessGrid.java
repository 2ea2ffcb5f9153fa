package org.weftfst.edit;

import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.Parameters;
import org.weftfst.internal.kernel.Topology;

/**
 * A pair under a memoryless model. The parameters are the cells of an {@link EditTable}, and after
 * them a row for the edits that copy an unseen symbol.
 */
final class MemorylessGrid implements EditGrid {
  private final int width;
  private final int unseenRow;
  private final int[] rows;
  private final int[] columns;

  /** The strings themselves, kept only if x has an unseen symbol. */
  private final List<String> x;

  private final List<String> y;

  MemorylessGrid(Alphabet inputs, Alphabet outputs, List<String> x, List<String> y) {
    width = outputs.codeCount();
    unseenRow = inputs.unseen();
    rows = inputs.codes(x);
    columns = outputs.codes(y);
    boolean allSeen = true;
    for (int row : rows) {
      allSeen &= row != unseenRow;
    }
    this.x = allSeen ? List.of() : x;
    this.y = allSeen ? List.of() : y;
  }

  static Parameters parametersOf(EditTable table) {
    int copies = table.cells.length - 1;
    double[] probabilities = Arrays.copyOf(table.cells, copies + table.width);
    for (int column = 1; column < table.width; column++) {
      probabilities[copies + column] =
          table.cells[copies] + table.cells[copies - table.width + column];
    }
    return new Parameters(probabilities);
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
        boolean copiesUnseen = rows[i] == unseenRow && x.get(i).equals(y.get(j));
        into[j] = (copiesUnseen ? unseenRow + 1 : rows[i]) * width + columns[j];
      }
    }
  }

  @Override
  public int halt(int state) {
    return 0;
  }
}
