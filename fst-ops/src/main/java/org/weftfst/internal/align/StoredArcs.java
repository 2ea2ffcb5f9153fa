package org.weftfst.internal.align;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.weftfst.internal.Interrupts;

/** The index of any stored machine. */
public final class StoredArcs extends ArcIndex {
  /** Up to so many pairs of labels are looked up in an array, and more by their hash. */
  private static final long MAX_ARRAY = 1 << 20;

  private final int width;

  /** By input label times {@link #width} plus output label, the range of arcs. */
  private final Long2LongOpenHashMap ranges = new Long2LongOpenHashMap();

  private final long[] array;

  /** Collects arcs state by state, from state 0. */
  public static final class Builder {
    private final int height;
    private final int width;
    private final IntArrayList stops = new IntArrayList();
    private final LongArrayList keys = new LongArrayList();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final IntArrayList parameters = new IntArrayList();

    /** Takes bounds on the labels of the arcs, and of the pairs that will be looked up. */
    public Builder(int inputLabels, int outputLabels) {
      height = inputLabels;
      width = outputLabels;
    }

    public void arc(int input, int output, int target, int parameter) {
      keys.add((long) input * width + output);
      sources.add(stops.size());
      targets.add(target);
      parameters.add(parameter);
    }

    /** Ends a state, given the parameter of stopping there or {@link #NOT_FINAL}. */
    public void endState(int stop) {
      Interrupts.check();
      stops.add(stop);
    }

    public StoredArcs build(int start) {
      int[] order = IntStream.range(0, keys.size()).toArray();
      LongArrays.radixSortIndirect(order, keys.toLongArray(), /* stable= */ true);
      return new StoredArcs(this, start, order);
    }
  }

  private StoredArcs(Builder arcs, int start, int[] order) {
    super(
        start,
        arcs.stops.toIntArray(),
        Arrays.stream(order).map(arcs.sources::getInt).toArray(),
        Arrays.stream(order).map(arcs.targets::getInt).toArray(),
        Arrays.stream(order).map(arcs.parameters::getInt).toArray());
    width = arcs.width;
    for (int from = 0, to = 0; from < order.length; from = to) {
      long key = arcs.keys.getLong(order[from]);
      while (to < order.length && arcs.keys.getLong(order[to]) == key) {
        to++;
      }
      ranges.put(key, range(from, to));
    }
    array = new long[(long) arcs.height * width <= MAX_ARRAY ? arcs.height * width : 0];
    Arrays.setAll(array, key -> ranges.get((long) key));
  }

  @Override
  protected long arcs(int input, int output) {
    return array.length > 0
        ? array[input * width + output]
        : ranges.get((long) input * width + output);
  }
}
