package org.weftfst.semiring;

import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;

/**
 * Exact whole numbers. It is CLOSED only so that star can report that a cycle gives infinitely many
 * paths.
 */
final class CountingSemiring extends NamedSemiring<BigInteger> {
  CountingSemiring() {
    super("counting", Set.of(Property.COMMUTATIVE, Property.CLOSED));
  }

  @Override
  public BigInteger zero() {
    return BigInteger.ZERO;
  }

  @Override
  public BigInteger one() {
    return BigInteger.ONE;
  }

  @Override
  public BigInteger plus(BigInteger a, BigInteger b) {
    return a.add(b);
  }

  @Override
  public BigInteger times(BigInteger a, BigInteger b) {
    return a.multiply(b);
  }

  @Override
  public Optional<BigInteger> star(BigInteger a) {
    return a.signum() == 0 ? Optional.of(BigInteger.ONE) : Optional.empty();
  }

  @Override
  public boolean contains(BigInteger value) {
    return value.signum() >= 0;
  }
}
