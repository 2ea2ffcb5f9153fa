package org.weftfst.io;

import java.util.Arrays;
import java.util.Optional;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;

/** What OpenFst calls an arc type: a semiring, and the precision of its weights in a file. */
public enum ArcType {
  /** Tropical weights as floats. */
  STANDARD("standard", Float.BYTES),
  /** Log weights as floats. */
  LOG("log", Float.BYTES),
  /** Log weights as doubles. */
  LOG64("log64", Double.BYTES);

  private final String openFstName;
  final int weightBytes;

  ArcType(String openFstName, int weightBytes) {
    this.openFstName = openFstName;
    this.weightBytes = weightBytes;
  }

  /** Returns the type that OpenFst calls by a name, such as {@code log64}, if it is supported. */
  public static Optional<ArcType> named(String name) {
    return Arrays.stream(values()).filter(type -> type.openFstName.equals(name)).findFirst();
  }

  /** Returns the semiring of the weights. */
  public CostSemiring semiring() {
    return this == STANDARD ? Semirings.TROPICAL : Semirings.LOG;
  }

  /** Returns the nearest weight that a file of this type can hold. */
  public double round(double weight) {
    return weightBytes == Float.BYTES ? (float) weight : weight;
  }

  /** Returns OpenFst's name for this type. */
  @Override
  public String toString() {
    return openFstName;
  }
}
