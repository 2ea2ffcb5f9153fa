package org.weftfst.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.weftfst.internal.Growth;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.Semiring;

/**
 * The states of a determinized machine. Each is a set of members in order of state: a state of the
 * original, with its residual weight and output, which no arc has emitted yet. Members are numbered
 * through all subsets. Each subset also remembers the arc that first led to it.
 */
final class Subsets<W> {
  private static final int FIELDS = 3;

  final LabelStrings strings = new LabelStrings();

  /** By member, the residual weight. */
  Weights<W> weights;

  /**
   * By subset: the one that first led to it, with the label read and the string written on the way.
   */
  final IntArrayList parent = new IntArrayList();

  final IntArrayList read = new IntArrayList();
  final IntArrayList written = new IntArrayList();

  /** Each member's state, string, and class of weight. */
  private final Tuples tuples;

  private final WeightClasses<W> classes;
  private int pending;

  /** Creates an empty list with room for some members in all. */
  Subsets(Semiring<W> semiring, double tolerance, int members) {
    weights = Weights.zeros(semiring, members);
    tuples = new Tuples(Growth.exactly((long) FIELDS * members));
    classes = new WeightClasses<>(semiring, tolerance);
  }

  /** Adds a member to the subset being made. */
  void add(int state, int string, Weights<W> from, int slot) {
    int member = begin(count()) + pending++;
    weights = weights.withSlot(member);
    weights.set(member, from, slot);
    tuples.add(state);
    tuples.add(string);
    tuples.add(classes.of(from, slot));
  }

  /** Returns the number of the subset just made, which is reached from another as given. */
  int intern(int from, int label, int string) {
    pending = 0;
    int subset = tuples.intern();
    if (subset == parent.size()) {
      parent.add(from);
      read.add(label);
      written.add(string);
    }
    return subset;
  }

  int count() {
    return tuples.count();
  }

  /** Returns a subset's first member; its last comes before the next subset's first. */
  int begin(int subset) {
    return tuples.begin(subset) / FIELDS;
  }

  int state(int member) {
    return tuples.valueAt(member * FIELDS);
  }

  int string(int member) {
    return tuples.valueAt(member * FIELDS + 1);
  }

  /** Returns whether any member has a residual weight or output. */
  boolean hasResiduals() {
    return IntStream.range(0, begin(count()))
        .anyMatch(member -> string(member) != LabelStrings.EMPTY || !weights.isOne(member));
  }
}
