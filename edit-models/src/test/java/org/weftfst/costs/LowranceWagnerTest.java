package org.weftfst.costs;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.Edit;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class LowranceWagnerTest {
  @Test
  void anInsertionMayPartASwappedPair() {
    assertEquals(2, LowranceWagner.unit().distance("ca", "abc"));
    assertEquals(List.of(new Edit("ca", "abc")), LowranceWagner.unit().align("ca", "abc").edits());
  }

  @Test
  void swapsTooCheapForTheAlgorithmAreRefused() {
    assertThrows(
        IllegalArgumentException.class, () -> LowranceWagner.of(Tokenizer.CHARS, 1, 1, 1, 0.9));
  }

  @Seeded
  void theDistanceIsTheShortestPathAmongStrings(@ForAll long seed) {
    Random random = new Random(seed);
    int substitute = 1 + random.nextInt(6);
    int insert = 1 + random.nextInt(4);
    int delete = 1 + random.nextInt(4);
    double swap = (insert + delete + random.nextInt(2)) / 2.0;
    LowranceWagner distance = LowranceWagner.of(Tokenizer.CHARS, substitute, insert, delete, swap);
    String x = RandomCosts.word(random, random.nextInt(5), 3);
    Map<String, Double> settled = new HashMap<>();
    PriorityQueue<Map.Entry<String, Double>> queue =
        new PriorityQueue<>(Map.Entry.comparingByValue());
    queue.add(Map.entry(x, 0.0));
    while (!queue.isEmpty()) {
      String s = queue.element().getKey();
      double cost = queue.remove().getValue();
      if (s.length() > 5 || settled.putIfAbsent(s, cost) != null) {
        continue;
      }
      for (int i = 0; i <= s.length(); i++) {
        String head = s.substring(0, i);
        for (String c : List.of("a", "b", "c", "")) {
          queue.add(Map.entry(head + c + s.substring(i), cost + insert));
          if (i < s.length()) {
            queue.add(
                Map.entry(
                    head + c + s.substring(i + 1), cost + (c.isEmpty() ? delete : substitute)));
          }
        }
        if (i + 1 < s.length()) {
          queue.add(
              Map.entry(head + s.charAt(i + 1) + s.charAt(i) + s.substring(i + 2), cost + swap));
        }
      }
    }
    settled.forEach(
        (y, cost) -> {
          assertEquals(cost, distance.distance(x, y), x + " " + y);
          List<Edit> edits = distance.align(x, y).edits();
          assertEquals(x, edits.stream().map(Edit::input).collect(joining()));
          assertEquals(y, edits.stream().map(Edit::output).collect(joining()));
          assertEquals(
              cost,
              edits.stream()
                  .mapToDouble(edit -> distance.distance(edit.input(), edit.output()))
                  .sum());
        });
  }
}
