package org.weftfst.internal.costs;

import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.GridKernel;
import org.weftfst.internal.kernel.Topology;

/**
 * A pair under a table of costs, for the kernel's tropical pass (Oommen and Loke 1997, theorem I).
 *
 * <p>An open alphabet has too many transpositions to number. So each move has a row of parameters,
 * which is filled in when the kernel asks for it, so they take O(|y|) memory.
 */
public final class CostGrid implements EditGrid {
  private static final int TRANSPOSE = 2;
  private static final Topology TRANSPOSING =
      new Topology(
          1,
          List.of(
              new Move(0, 0, 1, 1),
              new Move(0, 0, 1, 0),
              new Move(0, 0, 2, 2),
              new Move(0, 0, 0, 1)));

  private final CostTable table;
  private final List<String> x;
  private final List<String> y;

  /**
   * With w = |y|: substitutions from 0, insertions from w, transpositions from 2w, then the
   * deletion and the halt.
   */
  private final double[] costs;

  public CostGrid(CostTable table, List<String> x, List<String> y) {
    this.table = table;
    this.x = List.copyOf(x);
    this.y = List.copyOf(y);
    costs = new double[3 * y.size() + 2];
    System.arraycopy(table.costs("", this.y), 0, costs, y.size(), y.size());
  }

  public double distance() {
    return new GridKernel(this, ring -> costs).bestCost();
  }

  /** Puts the moves of the cheapest script in a list, and returns its cost. */
  public double align(List<Move> into) {
    return new GridKernel(this, ring -> costs).align(into);
  }

  @Override
  public Topology topology() {
    return table.transposes() ? TRANSPOSING : Topology.SIMPLE;
  }

  @Override
  public int inputLength() {
    return x.size();
  }

  @Override
  public int outputLength() {
    return y.size();
  }

  @Override
  public void parameters(int move, int i, int[] into) {
    int width = y.size();
    if (move == Topology.DELETE) {
      costs[3 * width] = table.cost(x.get(i), "");
      Arrays.fill(into, 0, width + 1, 3 * width);
      return;
    }
    int first = width;
    if (move == Topology.SUBSTITUTE) {
      first = 0;
      System.arraycopy(table.costs(x.get(i), y), 0, costs, first, width);
    } else if (move == TRANSPOSE && table.transposes()) {
      first = 2 * width;
      String a = x.get(i);
      String b = x.get(i + 1);
      double[] row = new double[width];
      table.transpositionCosts(a, b, y, table.costs(a, y), table.costs(b, y), row);
      System.arraycopy(row, 0, costs, first, width);
    }
    for (int j = 0; j < width; j++) {
      into[j] = first + j;
    }
  }

  @Override
  public int halt(int state) {
    return costs.length - 1;
  }
}
