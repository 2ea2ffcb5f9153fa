package org.weftfst.semiring;

import com.google.common.collect.Sets;
import java.util.Set;

/** A built-in semiring's name and properties. */
abstract class NamedSemiring<W> implements Semiring<W> {
  private final String name;
  private final Set<Property> properties;

  NamedSemiring(String name, Set<Property> properties) {
    this.name = name;
    this.properties = Sets.immutableEnumSet(properties);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Set<Property> properties() {
    return properties;
  }

  @Override
  public final String toString() {
    return name;
  }
}
