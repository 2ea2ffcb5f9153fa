package org.weftfst.internal.nearest;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftfst.symbols.Tokenizer;

class LongWordsTest {
  private static WordList ofLengths(IntStream lengths) {
    List<String> words = lengths.mapToObj("a"::repeat).toList();
    return new WordList(words, new double[words.size()], Tokenizer.CHARS);
  }

  @Test
  void oneLongWordDoesNotLengthenEveryQuerysTable() {
    WordList words = ofLengths(IntStream.concat(IntStream.of(20_000), IntStream.range(0, 30)));
    assertEquals(29, words.longest);
    assertArrayEquals(new int[] {0}, words.outliers);
  }

  @Test
  void manyLongWordsAreNoOutliers() {
    WordList words = ofLengths(IntStream.range(400, 430));
    assertEquals(429, words.longest);
    assertArrayEquals(new int[0], words.outliers);
  }

  /** With one word of each length, the walk itself keeps only two columns for each. */
  @Test
  void theBoundsForEachLengthCountAmongTheCellsThatAWalkKeeps() {
    WordList words = ofLengths(IntStream.range(100, 130));
    EditWeights edits = new EditWeights((x, y) -> x.equals(y) ? 0.9 : 0.05, words.symbols);
    QueryTable table =
        new QueryTable(edits, Tokenizer.CHARS.split("a".repeat(115)), REAL, words.longest);
    WordWalk walk = new WordWalk(words, table, new BestWords(30), 500, new Frontier());
    assertFalse(walk.run(true, Long.MAX_VALUE, 1000L * table.height));
  }
}
