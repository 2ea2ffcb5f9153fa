package org.weftfst.semiring;

import static org.weftfst.semiring.Semiring.Property.CLOSED;
import static org.weftfst.semiring.Semiring.Property.COMMUTATIVE;
import static org.weftfst.semiring.Semiring.Property.DIVISIBLE;
import static org.weftfst.semiring.Semiring.Property.IDEMPOTENT;
import static org.weftfst.semiring.Semiring.Property.PATH;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Tests a semiring against the semiring laws and the properties that it declares. */
public final class SemiringLaws {
  private static final double TOLERANCE = 1e-9;

  private SemiringLaws() {}

  /**
   * Tries every law on every triple of the samples, zero and one; a dozen samples are plenty.
   *
   * @return each broken law with the first weights that break it; empty if all hold
   */
  public static <W> List<String> violations(Semiring<W> semiring, Collection<W> samples) {
    List<W> weights = new ArrayList<>(List.of(semiring.zero(), semiring.one()));
    weights.addAll(samples);
    Trial<W> trial = new Trial<>(semiring);
    for (W a : weights) {
      trial.ofOne(a);
      for (W b : weights) {
        trial.ofTwo(a, b);
        weights.forEach(c -> trial.ofThree(a, b, c));
      }
    }
    return List.copyOf(trial.broken.values());
  }

  private static final class Trial<W> {
    private final Semiring<W> ring;
    private final Map<String, String> broken = new LinkedHashMap<>();

    Trial(Semiring<W> ring) {
      this.ring = ring;
    }

    void ofOne(W a) {
      List<W> at = List.of(a);
      W zero = ring.zero();
      W one = ring.one();
      test("a is a weight", at, () -> ring.contains(a));
      test("a + 0 = a", at, () -> same(ring.plus(a, zero), a));
      test(
          "a * 1 = a = 1 * a",
          at,
          () -> same(ring.times(a, one), a) && same(ring.times(one, a), a));
      test(
          "a * 0 = 0 = 0 * a",
          at,
          () -> same(ring.times(a, zero), zero) && same(ring.times(zero, a), zero));
      if (ring.has(IDEMPOTENT)) {
        test("IDEMPOTENT: a + a = a", at, () -> same(ring.plus(a, a), a));
      }
      if (ring.has(CLOSED)) {
        test(
            "CLOSED: star(a) = 1 + a * star(a) = 1 + star(a) * a",
            at,
            () -> ring.star(a).map(star -> unrolls(a, star)).orElse(!a.equals(zero)));
      }
    }

    private boolean unrolls(W a, W star) {
      return same(star, ring.plus(ring.one(), ring.times(a, star)))
          && same(star, ring.plus(ring.one(), ring.times(star, a)));
    }

    void ofTwo(W a, W b) {
      List<W> at = List.of(a, b);
      W sum = ring.plus(a, b);
      test("a + b = b + a", at, () -> same(sum, ring.plus(b, a)));
      if (ring.has(COMMUTATIVE)) {
        test("COMMUTATIVE: a * b = b * a", at, () -> same(ring.times(a, b), ring.times(b, a)));
      }
      if (ring.has(PATH)) {
        test("PATH: a + b is a or b", at, () -> sum.equals(a) || sum.equals(b));
      }
      if (ring.has(DIVISIBLE) && !sum.equals(ring.zero())) {
        test(
            "DIVISIBLE: (a + b) * divide(a, a + b) = a",
            at,
            () -> same(ring.times(sum, ring.divide(a, sum)), a));
      }
    }

    void ofThree(W a, W b, W c) {
      List<W> at = List.of(a, b, c);
      W sum = ring.plus(b, c);
      test(
          "(a + b) + c = a + (b + c)",
          at,
          () -> same(ring.plus(ring.plus(a, b), c), ring.plus(a, sum)));
      test(
          "(a * b) * c = a * (b * c)",
          at,
          () -> same(ring.times(ring.times(a, b), c), ring.times(a, ring.times(b, c))));
      test(
          "a * (b + c) = a * b + a * c",
          at,
          () -> same(ring.times(a, sum), ring.plus(ring.times(a, b), ring.times(a, c))));
      if (ring.distributesFromRight()) {
        test(
            "(b + c) * a = b * a + c * a",
            at,
            () -> same(ring.times(sum, a), ring.plus(ring.times(b, a), ring.times(c, a))));
      }
    }

    private boolean same(W a, W b) {
      return ring.approxEqual(a, b, TOLERANCE);
    }

    private void test(String law, List<W> at, BooleanSupplier holds) {
      try {
        if (!broken.containsKey(law) && !holds.getAsBoolean()) {
          broken.put(law, law + " fails for " + at);
        }
      } catch (UnsupportedOperationException e) {
        broken.put(law, law + " fails: " + e.getMessage());
      }
    }
  }
}
