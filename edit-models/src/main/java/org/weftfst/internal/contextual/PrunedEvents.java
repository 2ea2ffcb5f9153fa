package org.weftfst.internal.contextual;

import static org.weftfst.internal.contextual.Lattice.ARC;
import static org.weftfst.internal.contextual.Lattice.EVENT;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;

/** The {@link Events} that the pairs' pruned lattices use, numbered anew in the same order. */
final class PrunedEvents {
  /** By context, its number among all the contexts. */
  final int[] contexts;

  /** By event, its number among all the events. */
  final int[] events;

  /** As in {@link Events}. */
  final int[] first;

  final int[] outcome;
  final List<Lattice> lattices;

  /** Takes over lattices of all the events, and renumbers their arcs. */
  PrunedEvents(Events all, List<Lattice> lattices) {
    this.lattices = lattices;
    BitSet used = new BitSet(all.outcome.length);
    for (Lattice lattice : lattices) {
      for (int at = EVENT; at < lattice.arcs.length; at += ARC) {
        used.set(lattice.arcs[at]);
      }
    }
    int[] numbers = new int[all.outcome.length];
    IntArrayList kept = new IntArrayList();
    IntArrayList starts = IntArrayList.of(0);
    events = used.stream().toArray();
    outcome = new int[events.length];
    int event = used.nextSetBit(0);
    for (int context = 0, count = 0; event >= 0; context++) {
      if (event < all.first[context + 1]) {
        for (; event >= 0 && event < all.first[context + 1]; event = used.nextSetBit(event + 1)) {
          numbers[event] = count;
          outcome[count++] = all.outcome[event];
        }
        kept.add(context);
        starts.add(count);
      }
    }
    contexts = kept.toIntArray();
    first = starts.toIntArray();
    for (Lattice lattice : lattices) {
      for (int at = EVENT; at < lattice.arcs.length; at += ARC) {
        lattice.arcs[at] = numbers[lattice.arcs[at]];
      }
    }
  }
}
