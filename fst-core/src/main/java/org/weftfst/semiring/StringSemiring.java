package org.weftfst.semiring;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Set;

/**
 * The longest common prefix, and concatenation. It is not CLOSED because solving for a cycle adds
 * arcs before it multiplies them by what follows, which a left semiring does not allow.
 */
final class StringSemiring extends NamedSemiring<LabelString> {
  StringSemiring() {
    super("string", Set.of(Property.IDEMPOTENT, Property.DIVISIBLE));
  }

  @Override
  public LabelString zero() {
    return LabelString.NONE;
  }

  @Override
  public LabelString one() {
    return LabelString.EMPTY;
  }

  @Override
  public LabelString plus(LabelString a, LabelString b) {
    if (a.isNone() || b.isNone()) {
      return a.isNone() ? b : a;
    }
    int[] labels = a.labels();
    int shared = Arrays.mismatch(labels, b.labels());
    return shared < 0 ? a : LabelString.of(Arrays.copyOf(labels, shared));
  }

  @Override
  public LabelString times(LabelString a, LabelString b) {
    return a.followedBy(b);
  }

  @Override
  public LabelString divide(LabelString dividend, LabelString divisor) {
    if (dividend.isNone()) {
      return dividend;
    }
    checkArgument(
        plus(dividend, divisor).equals(divisor), "%s does not begin with %s", dividend, divisor);
    int[] labels = dividend.labels();
    return LabelString.of(Arrays.copyOfRange(labels, divisor.labels().length, labels.length));
  }

  @Override
  public boolean distributesFromRight() {
    return false;
  }
}
