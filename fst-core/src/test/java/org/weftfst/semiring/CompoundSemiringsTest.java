package org.weftfst.semiring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.weftfst.semiring.Semiring.Property.CLOSED;
import static org.weftfst.semiring.Semiring.Property.COMMUTATIVE;
import static org.weftfst.semiring.Semiring.Property.DIVISIBLE;
import static org.weftfst.semiring.Semiring.Property.IDEMPOTENT;
import static org.weftfst.semiring.Semirings.BOOLEAN;
import static org.weftfst.semiring.Semirings.COUNTING;
import static org.weftfst.semiring.Semirings.EXPECTATION;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.MAX_TIMES;
import static org.weftfst.semiring.Semirings.REAL;
import static org.weftfst.semiring.Semirings.STRING;
import static org.weftfst.semiring.Semirings.TROPICAL;
import static org.weftfst.semiring.Semirings.gallic;
import static org.weftfst.semiring.Semirings.lexicographic;
import static org.weftfst.semiring.Semirings.product;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.testing.Seeded;

class CompoundSemiringsTest {
  private static <W> void assertLawful(
      Semiring<W> semiring, Random random, Function<Random, W> weights) {
    List<W> samples = Stream.generate(() -> weights.apply(random)).limit(3).toList();
    assertEquals(List.of(), SemiringLaws.violations(semiring, samples), semiring.name());
  }

  private static LabelString string(Random random) {
    return LabelString.of(random.ints(random.nextInt(4), 0, 3).toArray());
  }

  @Seeded
  void eachObeysTheLawsAndItsDeclaredProperties(@ForAll long seed) {
    Random random = new Random(seed);
    assertLawful(COUNTING, random, r -> new BigInteger(80, r));
    assertLawful(STRING, random, CompoundSemiringsTest::string);
    assertLawful(gallic(LOG), random, r -> new WeightPair<>(string(r), r.nextGaussian()));
    assertLawful(
        EXPECTATION, random, r -> new ExpectationWeight(r.nextDouble(-3, 20), r.nextDouble(-9, 9)));
    assertLawful(
        product(TROPICAL, REAL),
        random,
        r -> new WeightPair<>(r.nextGaussian(), r.nextInt(4) / 2.0));
    assertLawful(
        product(BOOLEAN, MAX_TIMES),
        random,
        r -> new WeightPair<>(r.nextBoolean(), r.nextInt(4) / 2.0));
    assertLawful(
        lexicographic(TROPICAL, MAX_TIMES),
        random,
        r -> new WeightPair<>(-(r.nextInt(3) - 1.0), r.nextDouble(0.1, 2)));
  }

  @Test
  void aPairHasThePropertiesThatItsHalvesAllow() {
    assertEquals(
        Set.of(COMMUTATIVE, IDEMPOTENT, DIVISIBLE, CLOSED),
        product(TROPICAL, BOOLEAN).properties());
    assertEquals(TROPICAL.properties(), lexicographic(TROPICAL, BOOLEAN).properties());
    assertEquals(Set.of(DIVISIBLE), gallic(LOG).properties());
    assertThrows(IllegalArgumentException.class, () -> lexicographic(TROPICAL, LOG));
  }

  @Test
  void semiringsBuiltAlikeAreEqual() {
    assertEquals(
        1, new HashSet<>(List.of(gallic(product(LOG, REAL)), gallic(product(LOG, REAL)))).size());
    assertNotEquals(product(TROPICAL, TROPICAL), lexicographic(TROPICAL, TROPICAL));
    assertNotEquals(product(LOG, REAL), product(REAL, LOG));
  }

  @Test
  void theSecondWeightOnlyBreaksTies() {
    Semiring<WeightPair<Double, Double>> ring = lexicographic(TROPICAL, TROPICAL);
    assertEquals(
        new WeightPair<>(1.0, 9.0),
        ring.plus(new WeightPair<>(2.0, 0.0), new WeightPair<>(1.0, 9.0)));
    assertEquals(
        new WeightPair<>(0.0, 3.0),
        ring.plus(new WeightPair<>(-0.0, 9.0), new WeightPair<>(0.0, 3.0)));
    assertEquals(Optional.of(ring.one()), ring.star(new WeightPair<>(1.0, -9.0)));
    assertEquals(Optional.empty(), ring.star(new WeightPair<>(0.0, -9.0)));
    assertFalse(ring.contains(new WeightPair<>(1.0, TROPICAL.zero())));
  }

  @Test
  void roundingErrorsAreForgivenInEachPart() {
    Semiring<WeightPair<Double, Double>> ring = product(LOG, REAL);
    WeightPair<Double, Double> weight = new WeightPair<>(0.3, 1e-30);
    WeightPair<Double, Double> near = new WeightPair<>(0.1 + 0.2, Math.nextUp(1e-30));
    WeightPair<Double, Double> far = new WeightPair<>(0.3, 2e-30);
    assertEquals(ring.quantize(weight, 1e-6), ring.quantize(near, 1e-6));
    assertNotEquals(ring.quantize(weight, 1e-6), ring.quantize(far, 1e-6));
    assertFalse(ring.approxEqual(weight, far, 1e-6));
    assertEquals(
        EXPECTATION.one(), EXPECTATION.quantize(new ExpectationWeight(1e-12, -1e-12), 1e-6));
    assertFalse(EXPECTATION.approxEqual(EXPECTATION.one(), new ExpectationWeight(0, 0.1), 1e-6));
  }

  @Test
  void whatIsNoWeightIsRefused() {
    assertFalse(COUNTING.contains(BigInteger.valueOf(-1)));
    assertFalse(product(LOG, REAL).contains(new WeightPair<>(0.0, Double.NaN)));
    assertThrows(IllegalArgumentException.class, () -> new ExpectationWeight(0, Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> new ExpectationWeight(Double.NaN, 0));
    WeightPair<Double, Double> huge = new WeightPair<>(0.0, 1e200);
    assertThrows(ArithmeticException.class, () -> product(LOG, REAL).times(huge, huge));
  }

  @Test
  void stringsShareAPrefixAndDivideFromTheLeft() {
    LabelString joined = STRING.times(LabelString.of(1, 0, 2), LabelString.of(3));
    assertEquals("[1, 2, 3]", joined.toString());
    assertEquals(LabelString.of(1, 2, 3).hashCode(), joined.hashCode());
    assertEquals(LabelString.of(1, 2), STRING.plus(joined, LabelString.of(1, 2, 4)));
    assertEquals(LabelString.of(2, 3), STRING.divide(joined, LabelString.of(1)));
    assertThrows(IllegalArgumentException.class, () -> STRING.divide(joined, LabelString.of(3)));
  }
}
