package org.weftfst.semiring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftfst.fixtures.Arithmetic;
import org.weftfst.semiring.Semiring.Property;

class SemiringLawsTest {
  private static final List<Long> SAMPLES = List.of(2L, 3L, 7L);

  private static void assertBreaks(String law, Arithmetic semiring) {
    List<String> violations = SemiringLaws.violations(semiring, SAMPLES);
    assertTrue(violations.stream().anyMatch(found -> found.startsWith(law)), violations::toString);
  }

  @Test
  void countingIsASemiring() {
    assertEquals(List.of(), SemiringLaws.violations(Arithmetic.COUNTING, SAMPLES));
  }

  @Test
  void aBrokenSumIsCaught() {
    Arithmetic subtracting = new Arithmetic((a, b) -> a - b, Math::multiplyExact, Set.of());
    assertBreaks("a + b = b + a fails for [0, 1]", subtracting);
    assertBreaks("(a + b) + c", subtracting);
    assertBreaks("a + 0", new Arithmetic(Math::min, Math::multiplyExact, Set.of()));
  }

  @Test
  void aBrokenProductIsCaught() {
    Arithmetic lopsided =
        new Arithmetic(Long::sum, (a, b) -> a * b * b + b, Set.of(Property.COMMUTATIVE));
    for (String law :
        List.of("a * 1", "a * 0", "(a * b) * c", "a * (b + c)", "(b + c) * a", "COMMUTATIVE")) {
      assertBreaks(law, lopsided);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"IDEMPOTENT", "PATH", "DIVISIBLE", "CLOSED"})
  void aFalseClaimIsCaught(Property claim) {
    assertBreaks(claim.name(), new Arithmetic(Long::sum, Math::multiplyExact, Set.of(claim)));
  }
}
