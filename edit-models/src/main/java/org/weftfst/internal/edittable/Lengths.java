package org.weftfst.internal.edittable;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleRBTreeMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;

/**
 * The distribution of input length T and output length V, up to a bound, estimated as p(T) p(V | T)
 * from the training pairs. The first is smoothed evenly, and the second toward the distribution of
 * V - T over all pairs, so that a rare T still gets a V near it.
 */
public final class Lengths {
  /** The bound is 1.5 times the longest training string, plus this. */
  private static final int MARGIN = 30;

  /** The pseudo-count with which each T backs off to the distribution of V - T. */
  private static final double BACKOFF = 20;

  public final int longest;
  private final Long2DoubleRBTreeMap counts;
  private final Int2DoubleOpenHashMap byInput = new Int2DoubleOpenHashMap();
  private final Int2DoubleOpenHashMap byDifference = new Int2DoubleOpenHashMap();
  private final double total;

  private Lengths(Long2DoubleRBTreeMap counts) {
    this.counts = counts;
    int seen = 0;
    for (var entry : counts.long2DoubleEntrySet()) {
      int input = (int) (entry.getLongKey() >> 32);
      int output = (int) entry.getLongKey();
      byInput.addTo(input, entry.getDoubleValue());
      byDifference.addTo(output - input, entry.getDoubleValue());
      seen = Math.max(seen, Math.max(input, output));
    }
    longest = seen + seen / 2 + MARGIN;
    total = counts.values().doubleStream().sum();
  }

  /** Takes the total count of the pairs by {@link #key}. */
  public static Lengths of(Map<Long, Double> counts) {
    return new Lengths(new Long2DoubleRBTreeMap(counts));
  }

  static long key(int inputLength, int outputLength) {
    return (long) inputLength << 32 | outputLength;
  }

  public static Lengths read(ModelInput in) {
    long[] keys = in.longs();
    double[] values = in.doubles();
    checkArgument(
        keys.length == values.length
            && Arrays.stream(values).allMatch(count -> count >= 0 && count < 1e200)
            && Arrays.stream(keys)
                .allMatch(
                    key -> key >>> 32 <= Limits.STRING && (key & 0xFFFFFFFFL) <= Limits.STRING),
        "its table of lengths is damaged");
    return new Lengths(new Long2DoubleRBTreeMap(keys, values));
  }

  public void write(ModelOutput out) throws IOException {
    out.longs(counts.keySet().toLongArray());
    out.doubles(counts.values().toDoubleArray());
  }

  public double probability(int inputLength, int outputLength) {
    if (Math.min(inputLength, outputLength) < 0 || Math.max(inputLength, outputLength) > longest) {
      return 0;
    }
    double even = 1 / (longest + 1.0);
    double fitting = 1;
    for (var entry : byDifference.int2DoubleEntrySet()) {
      int output = inputLength + entry.getIntKey();
      fitting += output >= 0 && output <= longest ? entry.getDoubleValue() : 0;
    }
    double byGap = (byDifference.get(outputLength - inputLength) + even) / fitting;
    double seen = byInput.get(inputLength);
    return (seen + even)
        / (total + 1)
        * (counts.get(key(inputLength, outputLength)) + BACKOFF * byGap)
        / (seen + BACKOFF);
  }
}
