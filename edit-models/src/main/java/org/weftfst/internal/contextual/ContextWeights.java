package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.concurrent.locks.StampedLock;
import java.util.function.LongFunction;

/**
 * The weights of each context's outcomes, computed on demand and cached in one flat table of
 * bounded size. Threads share it, each through its own {@link Cursor}.
 *
 * <p>There are too many contexts to keep, so a miss must be cheap. Most templates see only the
 * input, and their weights are cached for each input part. A miss multiplies those by exp θ of the
 * few features that see what was written, and so takes no exponential.
 */
final class ContextWeights {
  /** The most doubles in the table, and about how many for the input parts. */
  private static final int BUDGET = 1 << 21;

  private static final int INPUT_BUDGET = 1 << 20;

  /** A table starts small and grows by this factor, so that a short job allocates little. */
  private static final int GROWTH = 8;

  private static final int FIRST_SLOTS = 512;
  private static final int LOCKS = 64;

  /** The ratio of two exponentials of scores up to this size is far from overflow. */
  private static final double SAFE_SCORE = 300;

  /** A direct-mapped cache. Slot s has a context, or -1, and its weights from s × outcomes. */
  private static final class Table {
    final long[] contexts;
    final double[] weights;

    /** Threads may lose one another's counts, which only delays growth. */
    int misses;

    Table(int slots, int outcomes) {
      contexts = new long[slots];
      Arrays.fill(contexts, -1);
      weights = new double[slots * outcomes];
    }
  }

  private final Features features;
  private final double[] theta;
  private final boolean normalized;
  private final int count;
  private final int mostSlots;

  /** exp θ, or nothing if weights must be computed from whole scores. */
  private final double[] factors;

  private final LongFunction<double[]> byInput;

  /** Slot s is guarded by lock s modulo their number. */
  private final StampedLock[] locks = new StampedLock[LOCKS];

  private volatile Table table;

  ContextWeights(Features features, double[] theta, boolean normalized) {
    this.features = features;
    this.theta = theta;
    this.normalized = normalized;
    count = features.outcomes.count;
    mostSlots = Integer.highestOneBit(Math.max(1, BUDGET / count));
    table = new Table(Math.min(FIRST_SLOTS, mostSlots), count);
    for (int lock = 0; lock < LOCKS; lock++) {
      locks[lock] = new StampedLock();
    }
    int terms = features.templates.templates.size() + Features.SHARED.size();
    factors = features.users.isEmpty() ? exponentials(theta, SAFE_SCORE / terms) : new double[0];
    byInput =
        new LongCache<>(
            INPUT_BUDGET / count,
            part -> features.weights(features.inputSite(part), theta, normalized));
  }

  /** Returns nothing if a value's size is above the limit. */
  private static double[] exponentials(double[] values, double limit) {
    double[] powers = new double[values.length];
    for (int i = 0; i < powers.length; i++) {
      if (values[i] > limit || values[i] < -limit) {
        return new double[0];
      }
      powers[i] = Math.exp(values[i]);
    }
    return powers;
  }

  /** Returns the weight of each outcome of a context, in a new array. */
  double[] of(long context) {
    Table seen = table;
    int slot = slot(seen, context);
    StampedLock lock = locks[slot % LOCKS];
    long stamp = lock.tryOptimisticRead();
    if (seen.contexts[slot] == context) {
      double[] copy = Arrays.copyOfRange(seen.weights, slot * count, (slot + 1) * count);
      if (lock.validate(stamp)) {
        return copy;
      }
    }
    return Arrays.copyOf(miss(context, features.newSlots()), count);
  }

  private static int slot(Table table, long context) {
    return (int) HashCommon.mix(context) & (table.contexts.length - 1);
  }

  /** Computes a context's weights, and caches them unless another thread is in the way. */
  private double[] miss(long context, double[] slots) {
    double[] computed = compute(context, slots);
    Table into = table;
    int size = into.contexts.length;
    if (size < mostSlots && ++into.misses > 2 * size) {
      into.misses = 0;
      into = new Table(Math.min(GROWTH * size, mostSlots), count);
      table = into;
    }
    int slot = slot(into, context);
    StampedLock lock = locks[slot % LOCKS];
    long stamp = lock.tryWriteLock();
    if (stamp != 0) {
      try {
        into.contexts[slot] = context;
        System.arraycopy(computed, 0, into.weights, slot * count, count);
      } finally {
        lock.unlockWrite(stamp);
      }
    }
    return computed;
  }

  private double[] compute(long context, double[] slots) {
    if (factors.length == 0) {
      return fromScores(context);
    }
    double[] ofInput = byInput.apply(context & ~features.contexts.writtenMask);
    features.weigh(context, ofInput, factors, normalized, slots);
    return slots;
  }

  /** Returns a context's weights by their definition, without the cache. */
  double[] fromScores(long context) {
    double[] computed = features.weights(features.site(context), theta, normalized);
    for (double weight : computed) {
      if (!Double.isFinite(weight)) {
        throw new ArithmeticException(
            "the weight of an edit overflows: the model's scores are too large");
      }
    }
    return computed;
  }

  /** The weights of the edits that can leave one cell of a grid. It belongs to one thread. */
  final class Cursor {
    /** Of deleting, or of halting at the end. */
    double deletion;

    double substitution;
    double insertion;

    /** What a substitution gains if it copies a symbol that has no output code. */
    double copy;

    private final int width = features.outcomes.width;
    private final double[] slots = features.newSlots();

    /** Moves to a context, with the code of the symbol to be written. */
    void moveTo(long context, int code) {
      Table seen = table;
      int slot = slot(seen, context);
      StampedLock lock = locks[slot % LOCKS];
      long stamp = lock.tryOptimisticRead();
      read(seen.weights, slot * count, code);
      if (seen.contexts[slot] != context || !lock.validate(stamp)) {
        read(miss(context, slots), 0, code);
      }
    }

    private void read(double[] weights, int at, int code) {
      deletion = weights[at + Outcomes.NO_OUTPUT];
      substitution = weights[at + code];
      insertion = weights[at + width + code];
      copy = code == width - 1 ? weights[at + width] : 0;
    }
  }
}
