package org.weftfst.semiring;

import java.util.Optional;

/** A semiring of doubles. Machines store its weights, and algorithms compute with them, unboxed. */
public interface DoubleSemiring extends Semiring<Double> {

  /** Returns a ⊕ b. */
  double plus(double a, double b);

  @Override
  default Double plus(Double a, Double b) {
    return plus(a.doubleValue(), b.doubleValue());
  }

  /** Returns a ⊗ b. */
  double times(double a, double b);

  @Override
  default Double times(Double a, Double b) {
    return times(a.doubleValue(), b.doubleValue());
  }

  /** As {@link Semiring#divide}, unboxed. */
  default double divide(double dividend, double divisor) {
    return Semiring.super.divide(dividend, divisor);
  }

  @Override
  default Double divide(Double dividend, Double divisor) {
    return divide(dividend.doubleValue(), divisor.doubleValue());
  }

  /** As {@link Semiring#star}, unboxed, with NaN for a sum that diverges. */
  default double star(double a) {
    return Semiring.super.star(a).orElse(Double.NaN);
  }

  @Override
  default Optional<Double> star(Double a) {
    double sum = star(a.doubleValue());
    return Double.isNaN(sum) ? Optional.empty() : Optional.of(sum);
  }

  /** As {@link Semiring#contains}, unboxed. NaN is never a weight. */
  default boolean contains(double value) {
    return !Double.isNaN(value);
  }

  @Override
  default boolean contains(Double value) {
    return contains(value.doubleValue());
  }

  /** As {@link Semiring#approxEqual}: the tolerance is absolute below 1 and relative above. */
  default boolean approxEqual(double a, double b, double tolerance) {
    return a == b || Math.abs(a - b) <= tolerance * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
  }

  @Override
  default boolean approxEqual(Double a, Double b, double tolerance) {
    return approxEqual(a.doubleValue(), b.doubleValue(), tolerance);
  }

  @Override
  default Double quantize(Double weight, double spacing) {
    double rounded = Math.rint(weight / spacing) * spacing;
    // Adding 0 turns -0.0, which Double.equals tells from 0.0, into 0.0.
    return Double.isFinite(rounded) ? rounded + 0.0 : weight;
  }

  /** Overload for one boxed argument, without which the call would be ambiguous. */
  default double plus(Double a, double b) {
    return plus(a.doubleValue(), b);
  }

  /** Overload for one boxed argument, without which the call would be ambiguous. */
  default double plus(double a, Double b) {
    return plus(a, b.doubleValue());
  }

  /** Overload for one boxed argument, without which the call would be ambiguous. */
  default double times(Double a, double b) {
    return times(a.doubleValue(), b);
  }

  /** Overload for one boxed argument, without which the call would be ambiguous. */
  default double times(double a, Double b) {
    return times(a, b.doubleValue());
  }

  /** Overload for one boxed argument, without which the call would be ambiguous. */
  default double divide(Double a, double b) {
    return divide(a.doubleValue(), b);
  }

  /** Overload for one boxed argument, without which the call would be ambiguous. */
  default double divide(double a, Double b) {
    return divide(a, b.doubleValue());
  }

  /** Overload for one boxed argument, without which the call would be ambiguous. */
  default boolean approxEqual(Double a, double b, double tolerance) {
    return approxEqual(a.doubleValue(), b, tolerance);
  }

  /** Overload for one boxed argument, without which the call would be ambiguous. */
  default boolean approxEqual(double a, Double b, double tolerance) {
    return approxEqual(a, b.doubleValue(), tolerance);
  }
}
