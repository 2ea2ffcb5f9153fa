package org.weftfst.internal.costs;

import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.costs.CostTable.Match;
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
  private static final List<Move> MOVES =
      List.of(
          new Move(0, 0, 1, 1), new Move(0, 0, 1, 0), new Move(0, 0, 2, 2), new Move(0, 0, 0, 1));
  private static final Topology TRANSPOSING = new Topology(1, MOVES);

  private final CostTable table;
  private final List<String> x;
  private final List<String> y;
  private final ListMultimap<List<String>, Match> matches;

  /** A move for each pair of lengths among the matches, those that read first. */
  private final List<Move> shapes = new ArrayList<>();

  /**
   * With w = |y|: substitutions from 0, insertions from w, transpositions from 2w, then the
   * deletion, w + 1 for each shape, and the halt.
   */
  private final double[] costs;

  public CostGrid(CostTable table, List<String> x, List<String> y) {
    this.table = table;
    this.x = List.copyOf(x);
    this.y = List.copyOf(y);
    matches = table.matches(this.y);
    for (Match match : matches.values()) {
      Move shape = new Move(0, 0, match.reads(), match.end() - match.start());
      if (!shapes.contains(shape)) {
        shapes.add(match.reads() > 0 ? 0 : shapes.size(), shape);
      }
    }
    costs = new double[3 * y.size() + 2 + shapes.size() * (y.size() + 1)];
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
    if (shapes.isEmpty()) {
      return table.transposes() ? TRANSPOSING : Topology.SIMPLE;
    }
    List<Move> moves = new ArrayList<>(MOVES.subList(0, TRANSPOSE + (table.transposes() ? 1 : 0)));
    moves.addAll(shapes);
    moves.add(MOVES.get(TRANSPOSE + 1));
    return new Topology(1, moves);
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
    int shape = move - TRANSPOSE - (table.transposes() ? 1 : 0);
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
    } else if (shape < shapes.size()) {
      first = 3 * width + 1 + shape * (width + 1);
      Arrays.fill(costs, first, first + width + 1, Double.POSITIVE_INFINITY);
      for (Match match : matches.get(x.subList(i, i + shapes.get(shape).reads()))) {
        if (match.end() - match.start() == shapes.get(shape).writes()) {
          costs[first + match.start()] = match.cost();
        }
      }
    }
    for (int j = 0; j <= width; j++) {
      into[j] = first + j;
    }
  }

  @Override
  public int halt(int state) {
    return costs.length - 1;
  }
}
