package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.longs.Long2DoubleRBTreeMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/**
 * p(T, V): the share of training pairs with those lengths, and one pair more spread over all
 * lengths up to a bound.
 */
final class Lengths {
  /** The bound is half as long again as the longest string, and this much more. */
  private static final int MARGIN = 30;

  final int longest;
  private final Long2DoubleRBTreeMap counts;
  private final double total;

  private Lengths(Long2DoubleRBTreeMap counts) {
    this.counts = counts;
    long seen =
        counts
            .keySet()
            .longStream()
            .map(key -> Math.max(key >> 32, key & 0xFFFFFFFFL))
            .max()
            .orElse(0);
    longest = Ints.saturatedCast(seen + seen / 2 + MARGIN);
    total = counts.values().doubleStream().sum() + 1;
  }

  static Lengths of(List<Pair> pairs, Tokenizer inputs, Tokenizer outputs) {
    Long2DoubleRBTreeMap counts = new Long2DoubleRBTreeMap();
    pairs.forEach(
        pair ->
            counts.addTo(
                key(inputs.split(pair.input()).size(), outputs.split(pair.output()).size()),
                pair.count()));
    return new Lengths(counts);
  }

  static long key(int inputLength, int outputLength) {
    return (long) inputLength << 32 | outputLength;
  }

  static Lengths read(ModelInput in) {
    long[] keys = in.longs();
    double[] values = in.doubles();
    checkArgument(
        keys.length == values.length
            && Arrays.stream(values).allMatch(count -> count >= 0 && count < 1e200)
            && Arrays.stream(keys).allMatch(key -> (key & ~key((1 << 28) - 1, (1 << 28) - 1)) == 0),
        "its table of lengths is damaged");
    return new Lengths(new Long2DoubleRBTreeMap(keys, values));
  }

  void write(ModelOutput out) throws IOException {
    out.longs(counts.keySet().toLongArray());
    out.doubles(counts.values().toDoubleArray());
  }

  double probability(int inputLength, int outputLength) {
    if (Math.min(inputLength, outputLength) < 0 || Math.max(inputLength, outputLength) > longest) {
      return 0;
    }
    return (counts.get(key(inputLength, outputLength)) + 1 / Math.pow(longest + 1.0, 2)) / total;
  }
}
