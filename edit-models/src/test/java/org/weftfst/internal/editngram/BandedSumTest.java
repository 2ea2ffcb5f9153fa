package org.weftfst.internal.editngram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.Tables;
import org.weftfst.internal.kernel.Band;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Seeded;

class BandedSumTest {
  private static double check(EditNgrams model, String input, String output, boolean whole) {
    List<String> x = Tokenizer.CHARS.split(input);
    List<String> y = Tokenizer.CHARS.split(output);
    Band band = whole ? Band.WHOLE : Band.near(x, y);
    double cost = new PairSearch(model, x, y, LOG, Double.POSITIVE_INFINITY, band).cost();
    assertEquals(cost, new BandedSum(model).cost(x, y, band), 1e-10);
    return cost;
  }

  @Seeded
  void itSumsWhatThePairSearchDoes(@ForAll long seed) {
    Random random = new Random(seed);
    check(
        OutputLatticeTest.model(random, 1 + random.nextInt(4)),
        Tables.string(random, "aabb?", 9),
        Tables.string(random, "aabb?!", 9),
        random.nextBoolean());
  }

  @Test
  void aPairTooUnlikelyForADoubleHasItsCost() {
    double cost =
        check(OutputLatticeTest.model(new Random(1), 2), "?".repeat(200), "!".repeat(200), false);
    assertTrue(cost > 800 && Double.isFinite(cost), "" + cost);
  }
}
