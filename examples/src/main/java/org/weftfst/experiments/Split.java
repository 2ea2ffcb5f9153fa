package org.weftfst.experiments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.weftfst.pairs.Pair;

/**
 * Training, dev and test pairs, each in random order. No string is in two parts, on either side.
 */
record Split(List<Pair> train, List<Pair> dev, List<Pair> test) {
  private static final int TRAIN = 0;
  private static final int DEV = 1;
  private static final int TEST = 2;

  /**
   * Gives about a tenth of the strings to dev and a tenth to test. A pair follows whichever of its
   * strings has a part already, and is left out if they have different ones.
   */
  static Split of(List<Pair> pairs, long seed) {
    Random random = new Random(seed);
    List<Pair> shuffled = new ArrayList<>(pairs);
    Collections.shuffle(shuffled, random);
    List<List<Pair>> parts = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Map<String, Integer> owners = new HashMap<>();
    for (Pair pair : shuffled) {
      int tenth = random.nextInt(10);
      int drawn = tenth == DEV || tenth == TEST ? tenth : TRAIN;
      int part = owners.getOrDefault(pair.input(), owners.getOrDefault(pair.output(), drawn));
      if (pair.count() > 0 && owners.getOrDefault(pair.output(), part) == part) {
        owners.put(pair.input(), part);
        owners.put(pair.output(), part);
        parts.get(part).add(pair);
      }
    }
    if (parts.stream().anyMatch(List::isEmpty)) {
      throw new IllegalArgumentException(
          "there are too few different words for training, dev and test pairs");
    }
    return new Split(parts.get(TRAIN), parts.get(DEV), parts.get(TEST));
  }

  /** Returns the first pairs of each part, up to these numbers. */
  Split limit(int trainPairs, int devPairs, int testPairs) {
    return new Split(
        train.stream().limit(trainPairs).toList(),
        dev.stream().limit(devPairs).toList(),
        test.stream().limit(testPairs).toList());
  }
}
