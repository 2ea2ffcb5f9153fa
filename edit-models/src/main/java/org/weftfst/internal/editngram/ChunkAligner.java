package org.weftfst.internal.editngram;

import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.Expectation;
import org.weftfst.internal.kernel.GridKernel;
import org.weftfst.internal.kernel.Topology;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;

/**
 * Cuts pairs into edits of short substrings, by EM on a memoryless joint model of those edits.
 * Plain likelihood would favour long edits just for being few, so an edit's probability is raised
 * to a power that grows with its length.
 */
public final class ChunkAligner {
  private static final List<Move> MOVES =
      List.of(
          new Move(0, 0, 1, 1),
          new Move(0, 0, 1, 0),
          new Move(0, 0, 2, 1),
          new Move(0, 0, 1, 2),
          new Move(0, 0, 0, 1));
  private static final Topology TOPOLOGY = new Topology(1, MOVES);

  /** By the lengths that an edit reads and writes, the exponent of its probability. */
  private static final double[][] POWER = {{1, 1.5, 1}, {1, 1, 1.5}, {1, 1.5, 1}};

  /** No edit's probability falls below this, so that no pair becomes impossible. */
  private static final double FLOOR = 1e-30;

  private final Workers workers;
  private final double[] counts;
  private final List<Grid> grids = new ArrayList<>();

  /** By parameter, its edit; the first, 0, is halting. */
  private final long[] edits;

  private Parameters parameters;

  private static final class Grid implements EditGrid {
    final int[] x;
    final int[] y;

    /** Row by row, then move by move. */
    final int[] used;

    Grid(int[] x, int[] y, Long2IntLinkedOpenHashMap numbers) {
      this.x = x;
      this.y = y;
      used = new int[(x.length + 1) * MOVES.size() * (y.length + 1)];
      for (int k = 0; k < MOVES.size(); k++) {
        Move move = MOVES.get(k);
        for (int i = 0; i + move.reads() <= x.length; i++) {
          Interrupts.check();

          for (int j = 0; j + move.writes() <= y.length; j++) {
            used[at(k, i) + j] = numbers.computeIfAbsent(edit(move, i, j), key -> numbers.size());
          }
        }
      }
    }

    long edit(Move move, int i, int j) {
      return Chunks.edit(Chunks.side(x, i, move.reads()), Chunks.side(y, j, move.writes()));
    }

    private int at(int move, int i) {
      return (i * MOVES.size() + move) * (y.length + 1);
    }

    @Override
    public Topology topology() {
      return TOPOLOGY;
    }

    @Override
    public int inputLength() {
      return x.length;
    }

    @Override
    public int outputLength() {
      return y.length;
    }

    @Override
    public void parameters(int move, int i, int[] into) {
      System.arraycopy(used, at(move, i), into, 0, y.length + 1);
    }

    @Override
    public int halt(int state) {
      return 0;
    }
  }

  /** Starts from uniform edits that favour copies, perturbed if {@code random} is given. */
  public ChunkAligner(
      Alphabet inputs,
      Alphabet outputs,
      List<Pair> pairs,
      Optional<Random> random,
      Workers workers) {
    Chunks.requireSmall(inputs);
    Chunks.requireSmall(outputs);
    this.workers = workers;
    counts = pairs.stream().mapToDouble(Pair::count).toArray();
    Long2IntLinkedOpenHashMap numbers =
        new Long2IntLinkedOpenHashMap(new long[] {0}, new int[] {0});

    for (Pair pair : pairs) {
      int[] x = inputs.codes(inputs.tokenizer().split(pair.input()));
      int[] y = outputs.codes(outputs.tokenizer().split(pair.output()));
      grids.add(new Grid(x, y, numbers));
    }
    edits = numbers.keySet().toLongArray();
    parameters =
        maximize(
            Arrays.stream(edits)
                .mapToDouble(
                    edit -> {
                      boolean copies =
                          Chunks.length(Chunks.input(edit)) == 1
                              && Chunks.length(Chunks.output(edit)) == 1
                              && inputs
                                  .symbol(Chunks.symbol(Chunks.input(edit), 0))
                                  .equals(outputs.symbol(Chunks.symbol(Chunks.output(edit), 0)));
                      return (copies ? outputs.codeCount() : 1)
                          * random.map(source -> Math.exp(source.nextGaussian())).orElse(1.0);
                    })
                .toArray());
  }

  private Parameters maximize(double[] expected) {
    double total = Arrays.stream(expected).sum();
    double[] weights = new double[expected.length];
    Arrays.setAll(
        weights,
        k ->
            Math.pow(
                Math.max(FLOOR, expected[k] / total),
                POWER[Chunks.length(Chunks.input(edits[k]))][
                    Chunks.length(Chunks.output(edits[k]))]));
    return new Parameters(weights);
  }

  /** Runs one iteration, and returns the mean cost of a pair before it. */
  public double iterate() {
    Expectation expected = Expectation.of(grids, counts, parameters, workers);
    parameters = maximize(expected.counts());
    return expected.cost() / Arrays.stream(counts).sum();
  }

  /** Returns each pair's best sequence of edits, packed as {@link Chunks} packs them. */
  public List<long[]> alignments() {
    return workers.map(
        grids,
        grid -> {
          List<Move> moves = new ArrayList<>();
          new GridKernel(grid, parameters).align(moves);
          long[] sequence = new long[moves.size()];
          for (int k = 0, i = 0, j = 0;
              k < sequence.length;
              i += moves.get(k).reads(), j += moves.get(k++).writes()) {
            sequence[k] = grid.edit(moves.get(k), i, j);
          }
          return sequence;
        });
  }
}
