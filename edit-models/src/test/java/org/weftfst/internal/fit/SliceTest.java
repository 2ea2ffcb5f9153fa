package org.weftfst.internal.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.pairs.Pair;

class SliceTest {
  @ParameterizedTest
  @CsvSource({"49, 0, 0", "50, 5, 0", "1000, 100, 0", "20000, 2000, 150"})
  void aTenthOfTheSideThatRepeatsMoreIsHeldOutWhole(int words, int tenth, int slack) {
    List<Pair> pairs =
        IntStream.range(0, 2 * words).mapToObj(k -> new Pair("w" + k / 2, "t" + k)).toList();
    for (List<Pair> each : List.of(pairs, pairs.stream().map(Pair::swapped).toList())) {
      Predicate<Pair> slice = Slice.of(new LocalShard<>(each)).orElse(pair -> false);
      assertEquals(tenth, each.stream().filter(slice).count() / 2.0, slack);
      for (int k = 0; k < each.size(); k += 2) {
        assertEquals(slice.test(each.get(k)), slice.test(each.get(k + 1)));
      }
    }
  }
}
