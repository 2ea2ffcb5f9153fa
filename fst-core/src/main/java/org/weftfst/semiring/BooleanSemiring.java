package org.weftfst.semiring;

import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** Or and and: a machine that only accepts or rejects. */
final class BooleanSemiring implements Semiring<Boolean> {
  private static final Set<Property> PROPERTIES =
      Sets.immutableEnumSet(EnumSet.allOf(Property.class));

  @Override
  public String name() {
    return "Boolean";
  }

  @Override
  public Set<Property> properties() {
    return PROPERTIES;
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

  @Override
  public String toString() {
    return name();
  }
}
