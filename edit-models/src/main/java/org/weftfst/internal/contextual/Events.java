package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Numbers the <i>events</i>, the (context, edit) combinations that some alignment of some pair
 * uses, in order of context and then edit.
 */
final class Events implements Serializable {
  private static final long serialVersionUID = 1;

  /** The keys of the contexts, in ascending order. */
  final long[] contexts;

  /** Context c has events [first[c], first[c + 1]). */
  final int[] first;

  /** By event, its edit, as {@link Outcomes} numbers it. */
  final int[] outcome;

  Events(long[] contexts, int[] first, int[] outcome) {
    this.contexts = contexts;
    this.first = first;
    this.outcome = outcome;
  }

  /** Collects events in their order. */
  private static final class Builder {
    private final LongArrayList contexts = new LongArrayList();
    private final IntArrayList first = new IntArrayList();
    private final IntArrayList outcomes = new IntArrayList();

    void add(long context, int outcome) {
      if (contexts.isEmpty() || contexts.topLong() != context) {
        contexts.add(context);
        first.add(outcomes.size());
      }
      outcomes.add(outcome);
    }

    Events build() {
      first.add(outcomes.size());
      return new Events(contexts.toLongArray(), first.toIntArray(), outcomes.toIntArray());
    }
  }

  /** Goes through the events in order. */
  private final class Cursor {
    int context;
    int event;

    boolean hasEvent() {
      return event < size();
    }

    void advance() {
      context += ++event == first[context + 1] ? 1 : 0;
    }

    void copyTo(Builder into) {
      into.add(contexts[context], outcome[event]);
    }

    int outcome() {
      return outcome[event];
    }

    long key() {
      return contexts[context];
    }

    /** A cursor with no event left comes last. */
    int compareTo(Cursor other) {
      if (!hasEvent() || !other.hasEvent()) {
        return hasEvent() ? -1 : 1;
      }
      return key() != other.key() ? Long.compare(key(), other.key()) : outcome() - other.outcome();
    }
  }

  int size() {
    return outcome.length;
  }

  Events union(Events other) {
    Builder both = new Builder();
    for (Cursor a = new Cursor(), b = other.new Cursor(); a.hasEvent() || b.hasEvent(); ) {
      int order = a.compareTo(b);
      (order <= 0 ? a : b).copyTo(both);
      if (order <= 0) {
        a.advance();
      }
      if (order >= 0) {
        b.advance();
      }
    }
    return both.build();
  }

  /** Returns the events that have these numbers. */
  Events only(BitSet numbers) {
    Builder some = new Builder();
    for (Cursor at = new Cursor(); at.hasEvent(); at.advance()) {
      if (numbers.get(at.event)) {
        at.copyTo(some);
      }
    }
    return some.build();
  }

  /** Returns, by event, its number among events that include these. */
  int[] positionsIn(Events all) {
    int[] positions = new int[size()];
    for (int own = 0, there = 0; own < contexts.length; own++) {
      while (all.contexts[there] != contexts[own]) {
        there++;
      }
      for (int event = first[own], at = all.first[there]; event < first[own + 1]; at++) {
        if (all.outcome[at] == outcome[event]) {
          positions[event++] = at;
        }
      }
    }
    return positions;
  }

  /** Returns these events' values, given those of events that include them. */
  double[] select(Events all, double[] values) {
    return size() == all.size()
        ? values
        : Arrays.stream(positionsIn(all)).mapToDouble(at -> values[at]).toArray();
  }
}
