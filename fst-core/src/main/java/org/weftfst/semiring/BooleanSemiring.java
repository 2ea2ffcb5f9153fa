package org.weftfst.semiring;

import java.util.EnumSet;
import java.util.Optional;

/** Or and and: a machine that only accepts or rejects. */
final class BooleanSemiring extends NamedSemiring<Boolean> {
  BooleanSemiring() {
    super("Boolean", EnumSet.allOf(Property.class));
  }

  @Override
  public Boolean zero() {
    return false;
  }

  @Override
  public Boolean one() {
    return true;
  }

  @Override
  public Boolean plus(Boolean a, Boolean b) {
    return a || b;
  }

  @Override
  public Boolean times(Boolean a, Boolean b) {
    return a && b;
  }

  @Override
  public Boolean divide(Boolean dividend, Boolean divisor) {
    return dividend;
  }

  @Override
  public Optional<Boolean> star(Boolean a) {
    return Optional.of(true);
  }
}
