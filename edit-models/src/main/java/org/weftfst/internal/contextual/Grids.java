package org.weftfst.internal.contextual;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.kernel.EditGrid;
import org.weftfst.internal.kernel.GridKernel;
import org.weftfst.internal.kernel.Topology;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.pairs.Pair;

/** The {@link Events} of some pairs, and each pair's grid of them. */
final class Grids {
  private static final int MOVES = 3;

  /** A pair in codes. */
  static final class Coded {
    final int[] x;
    final int[] y;

    /** The strings, kept only to tell whether an unseen symbol is copied. */
    private final List<String> read;

    private final List<String> written;

    private Coded(Contexts contexts, List<String> read, List<String> written) {
      x = contexts.inputs.codes(read);
      y = contexts.outputs.codes(written);
      boolean foreign = Ints.contains(y, contexts.outputs.unseen());
      this.read = foreign ? read : List.of();
      this.written = foreign ? written : List.of();
    }

    static Coded of(Contexts contexts, Pair pair, boolean backwards) {
      return new Coded(
          contexts,
          symbols(contexts.inputs, pair.input(), backwards),
          symbols(contexts.outputs, pair.output(), backwards));
    }

    /** Reversing the text would not do: normalization then moves its accents to other letters. */
    private static List<String> symbols(Alphabet alphabet, String text, boolean backwards) {
      List<String> symbols = alphabet.tokenizer().split(text);
      return backwards ? Lists.reverse(symbols) : symbols;
    }
  }

  final Events events;

  final List<Grid> grids;

  /** A pair's event for each move from each cell, by row and then move. The last is the halt. */
  static final class Grid implements EditGrid {
    private final int inputLength;
    private final int width;
    private final int[] events;

    private Grid(int inputLength, int width) {
      this.inputLength = inputLength;
      this.width = width;
      events = new int[MOVES * (inputLength + 1) * width + 1];
      Arrays.fill(events, -1);
    }

    /**
     * Returns the lattice of the moves whose posterior is at least this. It always holds a whole
     * alignment, if the pair is possible.
     */
    Lattice pruned(double[] probabilities, double least) {
      // In this grid each move is its own event, so that the counts are the moves' posteriors.
      Grid distinct = new Grid(inputLength, width);
      double[] weights = new double[events.length];
      for (int at = 0; at < weights.length; at++) {
        distinct.events[at] = at;
        weights[at] = probabilities[events[at]];
      }
      Counts posteriors = new Counts(events.length);
      new GridKernel(distinct, new Parameters(weights)).count(1, posteriors);
      // The posteriors across any cut sum to 1 or more, so moves below the mean cannot be a cut.
      return lattice(posteriors, Math.min(least, 1.0 / events.length));
    }

    private Lattice lattice(Counts posteriors, double least) {
      IntArrayList arcs = new IntArrayList(Lattice.ARC * (inputLength + width));
      int end = (inputLength + 1) * width;
      int[] nodeOf = new int[end];
      int nodes = 1;
      for (int i = 0; i <= inputLength; i++) {
        // A row's insertions come before the moves that leave it.
        for (int move = Topology.INSERT; move >= 0; move--) {
          int row = at(move, i);
          int step = move == Topology.INSERT ? 1 : move == Topology.DELETE ? width : width + 1;
          for (int at = row, cell = i * width; at < row + width; at++, cell++) {
            if (posteriors.get(at) < least) {
              continue;
            }
            nodeOf[cell] = cell > 0 && nodeOf[cell] == 0 ? nodes++ : nodeOf[cell];
            nodeOf[cell + step] = nodeOf[cell + step] == 0 ? nodes++ : nodeOf[cell + step];
            arcs.add(nodeOf[cell]);
            arcs.add(nodeOf[cell + step]);
            arcs.add(events[at]);
          }
        }
      }
      if (posteriors.get(events.length - 1) < least) {
        return Lattice.EMPTY;
      }
      arcs.add(nodeOf[end - 1]);
      arcs.add(nodes);
      arcs.add(halt(0));
      return new Lattice(arcs.toIntArray(), nodes + 1);
    }

    private int at(int move, int i) {
      return (i * MOVES + move) * width;
    }

    @Override
    public Topology topology() {
      return Topology.SIMPLE;
    }

    @Override
    public int inputLength() {
      return inputLength;
    }

    @Override
    public int outputLength() {
      return width - 1;
    }

    @Override
    public void parameters(int move, int i, int[] into) {
      System.arraycopy(events, at(move, i), into, 0, width);
    }

    @Override
    public int halt(int state) {
      return events[events.length - 1];
    }
  }

  Grids(Contexts packing, Outcomes outcomes, List<Coded> pairs, Workers workers) {
    long[] contexts = contextsOf(packing, pairs);
    if ((long) contexts.length * outcomes.count > Integer.MAX_VALUE) {
      throw new LimitExceededException(
          "the pairs have "
              + contexts.length
              + " contexts of "
              + outcomes.count
              + " edits, too many for a contextual model; use fewer or shorter pairs, or a smaller"
              + " window");
    }
    Long2IntOpenHashMap numbers =
        new Long2IntOpenHashMap(contexts, IntStream.range(0, contexts.length).toArray());
    // Grids first hold context × outcomes + outcome, and then the rank of that among those used.
    grids = workers.map(pairs, pair -> grid(packing, outcomes, numbers, pair));
    long[] used = new long[(int) ((long) contexts.length * outcomes.count / Long.SIZE) + 1];
    for (Grid grid : grids) {
      for (int event : grid.events) {
        if (event >= 0) {
          used[event / Long.SIZE] |= 1L << event;
        }
      }
    }
    int[] before = new int[used.length + 1];
    for (int word = 0; word < used.length; word++) {
      before[word + 1] = before[word] + Long.bitCount(used[word]);
    }
    IntUnaryOperator rank =
        event ->
            event < 0
                ? 0
                : before[event / Long.SIZE]
                    + Long.bitCount(used[event / Long.SIZE] & ((1L << event) - 1));
    grids.forEach(grid -> Arrays.setAll(grid.events, at -> rank.applyAsInt(grid.events[at])));
    int[] first =
        IntStream.rangeClosed(0, contexts.length)
            .map(context -> rank.applyAsInt(context * outcomes.count))
            .toArray();
    events =
        new Events(
            contexts,
            first,
            BitSet.valueOf(used).stream().map(event -> event % outcomes.count).toArray());
  }

  private static long[] contextsOf(Contexts packing, List<Coded> pairs) {
    LongOpenHashSet keys = new LongOpenHashSet();
    for (Coded pair : pairs) {
      long[] written = packing.outputParts(pair.y);
      for (int i = 0; i <= pair.x.length; i++) {
        Interrupts.check();

        long read = packing.inputPart(pair.x, i);
        for (long part : written) {
          keys.add(read | part);
        }
      }
    }
    long[] sorted = keys.toLongArray();
    Arrays.sort(sorted);
    return sorted;
  }

  private static Grid grid(
      Contexts packing, Outcomes outcomes, Long2IntOpenHashMap numbers, Coded pair) {
    Grid grid = new Grid(pair.x.length, pair.y.length + 1);
    long[] written = packing.outputParts(pair.y);
    for (int i = 0; i <= pair.x.length; i++) {
      Interrupts.check();

      long read = packing.inputPart(pair.x, i);
      for (int j = 0; j < written.length; j++) {
        int base = numbers.get(read | written[j]) * outcomes.count;
        if (j < pair.y.length) {
          grid.events[grid.at(Topology.INSERT, i) + j] = base + outcomes.width + pair.y[j];
        }
        if (i < pair.x.length && j < pair.y.length) {
          boolean copies =
              pair.y[j] == outcomes.unseen()
                  && outcomes.copy(read) == outcomes.width
                  && pair.read.get(i).equals(pair.written.get(j));
          grid.events[grid.at(Topology.SUBSTITUTE, i) + j] =
              base + (copies ? outcomes.width : pair.y[j]);
        }
        if (i < pair.x.length) {
          grid.events[grid.at(Topology.DELETE, i) + j] = base + Outcomes.NO_OUTPUT;
        } else if (j == pair.y.length) {
          grid.events[grid.events.length - 1] = base + Outcomes.NO_OUTPUT;
        }
      }
    }
    return grid;
  }
}
