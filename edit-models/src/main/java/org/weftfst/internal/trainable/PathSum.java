package org.weftfst.internal.trainable;

import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.align.IndexedMachine.Weighted;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.loglinear.Lattice;

/**
 * The sum over some paths of a machine in training: those of one pair, or all that read one x. The
 * general kernel finds it if it can, and otherwise a lattice. Both throw an {@link
 * ArithmeticException} if it diverges.
 *
 * @param pair null if x is uncertain or there are fixed machines, which only a lattice can follow
 * @param anyOutput whether the paths may write anything
 * @param lattice also the fallback if the kernel diverges, perhaps on a cycle of no complete path
 */
record PathSum(@Nullable CodedPair pair, boolean anyOutput, Supplier<Lattice> lattice) {
  boolean hasPath(Weighted free) {
    return pair == null
        ? !lattice.get().isEmpty()
        : Double.isFinite(free.over(anyOutput).kernel(pair).bestCost());
  }

  double cost(Weighted machine) {
    return run(
        machine,
        kernel -> kernel.cost(Double.POSITIVE_INFINITY),
        paths -> paths.cost(machine.costs));
  }

  /** Returns the cost, and adds each choice's expected count, times a weight, to the counts. */
  double count(Weighted machine, double weight, Counts counts) {
    return run(
        machine,
        kernel -> kernel.count(weight, counts),
        paths -> paths.count(machine.costs, weight, counts));
  }

  private double run(
      Weighted machine, ToDoubleFunction<Kernel> byKernel, ToDoubleFunction<Lattice> byLattice) {
    if (pair == null) {
      return byLattice.applyAsDouble(lattice.get());
    }
    try {
      return byKernel.applyAsDouble(machine.over(anyOutput).kernel(pair));
    } catch (ArithmeticException e) {
      return byLattice.applyAsDouble(lattice.get());
    }
  }

  boolean converges(Weighted machine) {
    try {
      return Double.isFinite(cost(machine));
    } catch (ArithmeticException e) {
      return false;
    }
  }
}
