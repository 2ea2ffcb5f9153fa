package org.weftfst.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.weftfst.pairs.Pair;

/** Models and data for tests. */
public final class Tables {
  private Tables() {}

  /** Returns a square table of edits, row by row, over epsilon and the letters given. */
  public static Map<Edit, Double> of(String letters, double... values) {
    Map<Edit, Double> table = new HashMap<>();
    int width = letters.length() + 1;
    for (int cell = 0; cell < values.length; cell++) {
      table.put(
          new Edit(symbol(letters, cell / width), symbol(letters, cell % width)), values[cell]);
    }
    return table;
  }

  private static String symbol(String letters, int code) {
    return code == 0 ? "" : letters.substring(code - 1, code);
  }

  public static String string(Random random, String letters, int maxLength) {
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(maxLength + 1), 0, letters.length())
        .forEach(i -> text.append(letters.charAt(i)));
    return text.toString();
  }

  /** Returns weighted pairs from strings of a, b and c to strings of b, c and d. */
  public static List<Pair> pairs(Random random, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Pair(
                    string(random, "abc", 5), string(random, "bcd", 5), 0.5 + random.nextInt(3)))
        .toList();
  }

  /** Returns a smoothed model of either kind with uneven probabilities. */
  public static MemorylessModel model(Random random) {
    TableTrainer<? extends MemorylessModel> trainer =
        random.nextBoolean() ? JointModel.trainer() : ConditionalModel.trainer();
    return trainer.seed(random.nextLong()).iterations(2).threads(1).train(pairs(random, 6));
  }

  /** Returns every string of the letters up to a length. */
  public static List<String> allStrings(String letters, int maxLength) {
    List<String> all = new ArrayList<>(List.of(""));
    for (int i = 0; i < all.size() && all.get(i).length() < maxLength; i++) {
      for (char letter : letters.toCharArray()) {
        all.add(all.get(i) + letter);
      }
    }
    return all;
  }
}
