package org.weftfst.internal.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Longs;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Shards;

/**
 * The tenth of the training pairs that is held out. Pairs that share x go together, or those that
 * share y if that repeats more. They are chosen by a hash, so their order and shards do not matter.
 *
 * @param lastOfFew if the groups are few, the hash that ends their lowest tenth, and otherwise -1
 */
public record Slice(boolean byInput, long lastOfFew) implements Predicate<Pair>, Serializable {
  private static final int LEAST_GROUPS = 50;
  private static final int SLICES = 10;

  /** The least so many hashes of a side's strings tell how many differ, to within some 3%. */
  private static final int SKETCH = 1024;

  /** Returns the slice, or nothing if the groups are too few to spare any. */
  public static Optional<Predicate<Pair>> of(Shards<List<Pair>> pairs) {
    long[] inputs = sketch(pairs, Pair::input);
    long[] outputs = sketch(pairs, Pair::output);
    boolean byInput = distinct(inputs) <= distinct(outputs);
    long[] groups = byInput ? inputs : outputs;
    return groups.length < LEAST_GROUPS
        ? Optional.empty()
        : Optional.of(
            new Slice(byInput, groups.length < SKETCH ? groups[groups.length / SLICES - 1] : -1));
  }

  private static long[] sketch(Shards<List<Pair>> pairs, Shards.Task<Pair, String> side) {
    return pairs.reduce(
        shard -> least(shard.stream().map(side).mapToLong(Slice::hash)),
        (a, b) -> least(Arrays.stream(Longs.concat(a, b))));
  }

  /** Estimates the number of distinct strings from their k minimum hashes. */
  private static double distinct(long[] least) {
    return least.length < SKETCH
        ? least.length
        : SKETCH * ((double) Long.MAX_VALUE / least[SKETCH - 1]);
  }

  private static long[] least(LongStream hashes) {
    return hashes.sorted().distinct().limit(SKETCH).toArray();
  }

  private static long hash(String text) {
    return Hashing.farmHashFingerprint64().hashString(text, UTF_8).asLong() >>> 1;
  }

  @Override
  public boolean test(Pair pair) {
    long hash = hash(byInput ? pair.input() : pair.output());
    return lastOfFew < 0 ? hash % SLICES == 0 : hash <= lastOfFew;
  }
}
