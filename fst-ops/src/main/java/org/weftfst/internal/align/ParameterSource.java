package org.weftfst.internal.align;

import org.weftfst.semiring.CostSemiring;

/** Where a kernel finds the parameters that a grid names. */
public interface ParameterSource {
  /** Returns the parameters as weights of the real, log or tropical semiring. */
  double[] in(CostSemiring ring);
}
