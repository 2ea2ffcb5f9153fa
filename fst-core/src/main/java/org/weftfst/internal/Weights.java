package org.weftfst.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Preconditions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weftfst.semiring.DoubleSemiring;
import org.weftfst.semiring.Semiring;

/**
 * An array of weights (a "column") that algorithms work on by index (a "slot"), so that each is
 * written once and boxes nothing when the weights are doubles. All columns in one call share a
 * semiring.
 *
 * <p>This is one final class with a branch, not a class per semiring: calls to it then inline
 * however many semirings a JVM has seen. docs/architecture.md has the measurement.
 */
public final class Weights<W> {
  private static final double[] NO_DOUBLES = {};
  private static final Object[] NO_OBJECTS = {};

  private final Semiring<W> semiring;

  /** The semiring again if {@link #doubles} holds the weights; null if {@link #objects} does. */
  private final @Nullable DoubleSemiring unboxed;

  private final double zero;
  private final double one;
  private final double[] doubles;
  private final Object[] objects;

  private Weights(Semiring<W> semiring, double[] doubles, Object[] objects) {
    this.semiring = semiring;
    this.unboxed = semiring instanceof DoubleSemiring numbers ? numbers : null;
    this.zero = unboxed == null ? 0 : unboxed.zero();
    this.one = unboxed == null ? 0 : unboxed.one();
    this.doubles = doubles;
    this.objects = objects;
  }

  /** Returns a column whose slots all hold the semiring's zero. */
  public static <W> Weights<W> zeros(Semiring<W> semiring, int length) {
    return new Weights<>(semiring, NO_DOUBLES, NO_OBJECTS).resized(length);
  }

  /** Returns a column whose slots must be set before they are read. */
  static <W> Weights<W> unset(Semiring<W> semiring, int length) {
    return semiring instanceof DoubleSemiring
        ? new Weights<>(semiring, new double[length], NO_OBJECTS)
        : zeros(semiring, length);
  }

  /** Refuses a caller's value that is no weight of the semiring, such as NaN. */
  public static <W> void check(Semiring<W> semiring, W weight) {
    Preconditions.checkArgument(
        semiring.contains(weight),
        "%s is not a weight of the %s semiring",
        weight,
        semiring.name());
  }

  /** Returns a column that takes over an array. */
  public static Weights<Double> wrap(DoubleSemiring semiring, double[] values) {
    return new Weights<>(semiring, values, NO_OBJECTS);
  }

  /** Returns a copy cut to a length, or padded to it with zeros. */
  public Weights<W> resized(int length) {
    int kept = Math.min(length, length());
    if (unboxed != null) {
      double[] copy = Arrays.copyOf(doubles, length);
      Arrays.fill(copy, kept, length, zero);
      return new Weights<>(semiring, copy, NO_OBJECTS);
    }
    Object[] copy = Arrays.copyOf(objects, length);
    Arrays.fill(copy, kept, length, semiring.zero());
    return new Weights<>(semiring, NO_DOUBLES, copy);
  }

  /** Returns this column if it has the slot, or else a longer copy that does. */
  public Weights<W> withSlot(int slot) {
    return slot < length() ? this : resized(Growth.capacityFor(slot + 1L));
  }

  public Semiring<W> semiring() {
    return semiring;
  }

  public int length() {
    return unboxed != null ? doubles.length : objects.length;
  }

  /** Returns the array behind a column of doubles, not a copy. */
  public double[] doubles() {
    requireNonNull(unboxed, "not a column of doubles");
    return doubles;
  }

  @SuppressWarnings("unchecked") // W is Double when unboxed, and objects holds only Ws.
  public W get(int slot) {
    return (W) (unboxed != null ? Double.valueOf(doubles[slot]) : objects[slot]);
  }

  public void set(int slot, W weight) {
    if (unboxed != null) {
      doubles[slot] = (Double) weight;
    } else {
      objects[slot] = weight;
    }
  }

  /** this[slot] = a[i]. */
  public void set(int slot, Weights<W> a, int i) {
    if (unboxed != null) {
      doubles[slot] = a.doubles[i];
    } else {
      objects[slot] = a.objects[i];
    }
  }

  /** Copies a[from, to) to the slots from one on. */
  public void setAll(int slot, Weights<W> a, int from, int to) {
    if (unboxed != null) {
      System.arraycopy(a.doubles, from, doubles, slot, to - from);
    } else {
      System.arraycopy(a.objects, from, objects, slot, to - from);
    }
  }

  public void setZero(int slot) {
    if (unboxed != null) {
      doubles[slot] = zero;
    } else {
      objects[slot] = semiring.zero();
    }
  }

  public void setOne(int slot) {
    if (unboxed != null) {
      doubles[slot] = one;
    } else {
      objects[slot] = semiring.one();
    }
  }

  public boolean isZero(int slot) {
    return unboxed != null ? doubles[slot] == zero : objects[slot].equals(semiring.zero());
  }

  /** Sets bit offset + i for each slot i below a count that holds zero. */
  void markZeros(int count, BitSet marks, int offset) {
    for (int slot = 0; slot < count; slot++) {
      if (isZero(slot)) {
        marks.set(offset + slot);
      }
    }
  }

  public boolean isOne(int slot) {
    return unboxed != null ? doubles[slot] == one : objects[slot].equals(semiring.one());
  }

  /** Returns whether this[slot] is exactly a[i]. */
  public boolean same(int slot, Weights<W> a, int i) {
    return unboxed != null ? doubles[slot] == a.doubles[i] : objects[slot].equals(a.objects[i]);
  }

  /** Returns whether adding this[slot] would change a[i]: in a path semiring, if it is better. */
  public boolean improves(int slot, Weights<W> a, int i) {
    if (unboxed != null) {
      return unboxed.plus(doubles[slot], a.doubles[i]) != a.doubles[i];
    }
    return !semiring.plus(get(slot), a.get(i)).equals(a.objects[i]);
  }

  /** this[slot] = this[slot] ⊕ a[i]. */
  public void add(int slot, Weights<W> a, int i) {
    if (unboxed != null) {
      doubles[slot] = unboxed.plus(doubles[slot], a.doubles[i]);
    } else {
      objects[slot] = semiring.plus(get(slot), a.get(i));
    }
  }

  /** this[slot] = a[i] ⊗ b[j]. */
  public void setProduct(int slot, Weights<W> a, int i, Weights<W> b, int j) {
    if (unboxed != null) {
      doubles[slot] = unboxed.times(a.doubles[i], b.doubles[j]);
    } else {
      objects[slot] = semiring.times(a.get(i), b.get(j));
    }
  }

  /** this[slot] = this[slot] ⊕ a[i] ⊗ b[j]. */
  public void addProduct(int slot, Weights<W> a, int i, Weights<W> b, int j) {
    if (unboxed != null) {
      doubles[slot] = unboxed.plus(doubles[slot], unboxed.times(a.doubles[i], b.doubles[j]));
    } else {
      objects[slot] = semiring.plus(get(slot), semiring.times(a.get(i), b.get(j)));
    }
  }

  /** this[slot] = the q with b[j] ⊗ q = a[i]. */
  public void setQuotient(int slot, Weights<W> a, int i, Weights<W> b, int j) {
    if (unboxed != null) {
      doubles[slot] = unboxed.divide(a.doubles[i], b.doubles[j]);
    } else {
      objects[slot] = semiring.divide(a.get(i), b.get(j));
    }
  }

  /** this[slot] = a[i]*. Returns false, and changes nothing, if that sum diverges. */
  public boolean setStar(int slot, Weights<W> a, int i) {
    if (unboxed != null) {
      double sum = unboxed.star(a.doubles[i]);
      if (Double.isNaN(sum)) {
        return false;
      }
      doubles[slot] = sum;
      return true;
    }
    Optional<W> sum = semiring.star(a.get(i));
    sum.ifPresent(weight -> objects[slot] = weight);
    return sum.isPresent();
  }
}
