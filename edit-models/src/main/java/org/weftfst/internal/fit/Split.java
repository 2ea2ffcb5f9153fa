package org.weftfst.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.align.Counts;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Shards;

/** The examples of a {@link Likelihood}, in their shards and {@link Part}s. */
@SuppressWarnings("serial") // Its tasks go only to the processes of the same job.
public final class Split {
  /** By part, how much each example of one shard counts. */
  public static final class ExampleCounts {
    private final double[] counts;
    private final BitSet heldOut = new BitSet();

    /** Whether these are the dev pairs. */
    public final boolean dev;

    private ExampleCounts(List<Pair> pairs, @Nullable Predicate<Pair> slice, boolean dev) {
      this.dev = dev;
      counts = pairs.stream().mapToDouble(Pair::count).toArray();
      for (int k = 0; slice != null && k < counts.length; k++) {
        heldOut.set(k, slice.test(pairs.get(k)));
      }
    }

    public double[] of(Part part) {
      double[] some = new double[counts.length];
      Arrays.setAll(some, k -> isIn(part, k) ? counts[k] : 0);
      return some;
    }

    private boolean isIn(Part part, int example) {
      return part == Part.TRAINING
          ? !dev
          : (dev || heldOut.get(example)) == (part == Part.HELD_OUT);
    }
  }

  /** One shard. */
  public record Examples(List<Pair> pairs, ExampleCounts counts) {}

  /** The training pairs' shards, and one more for the dev pairs. */
  private record Both<S>(Shards<S> first, Shards<S> second) implements Shards<S> {
    @Override
    public <T> Shards<T> map(Task<S, T> task) {
      return new Both<>(first.map(task), second.map(task));
    }

    @Override
    public <R> R reduce(Task<S, R> task, Merge<R> merge) {
      return merge.apply(first.reduce(task, merge), second.reduce(task, merge));
    }

    @Override
    public void release() {
      first.release();
    }
  }

  public final Shards<Examples> shards;

  /** For each part, its total count and then its number of examples. */
  private final Counts totals;

  /** Takes the training pairs to hold out, if any, which needs there to be no dev pairs. */
  public Split(Shards<List<Pair>> training, @Nullable Predicate<Pair> slice, List<Pair> dev) {
    Shards<Examples> own =
        training.map(pairs -> new Examples(pairs, new ExampleCounts(pairs, slice, false)));
    shards =
        dev.isEmpty()
            ? own
            : new Both<>(
                own, new LocalShard<>(new Examples(dev, new ExampleCounts(dev, null, true))));
    totals = shards.reduce(Split::totals, Counts::addAll);
  }

  /**
   * Returns those of some shards, made of a split's, that have a part: no cluster has dev pairs.
   */
  public static <S> Shards<S> having(Part part, Shards<S> shards) {
    return part == Part.HELD_OUT && shards instanceof Both<S> both ? both.second : shards;
  }

  private static Counts totals(Examples shard) {
    Counts sums = new Counts(2 * Part.values().length);
    for (Part part : Part.values()) {
      for (double count : shard.counts.of(part)) {
        sums.add(at(part), count);
        sums.add(at(part) + 1, count > 0 ? 1 : 0);
      }
    }
    return sums;
  }

  private static int at(Part part) {
    return 2 * Arrays.asList(Part.values()).indexOf(part);
  }

  /** Returns the sum of a part's counts. */
  public double total(Part part) {
    return totals.get(at(part));
  }

  /** Returns how many examples a part has. */
  public double size(Part part) {
    return totals.get(at(part) + 1);
  }

  /** Returns {@link Part#KEPT}, or {@link Part#TRAINING} if that is the same. */
  public Part kept() {
    return size(Part.KEPT) == size(Part.TRAINING) ? Part.TRAINING : Part.KEPT;
  }
}
