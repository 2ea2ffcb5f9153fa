package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.Interrupts;
import org.weftfst.internal.parallel.Workers;

/**
 * Decides which template features get a weight, from the counts of a memoryless model's alignments.
 * A feature does if it was seen, or if its context was seen so often that its absence is evidence.
 */
final class FeatureSelection {
  /** The expected counts at which a feature is seen, and at which its context is frequent. */
  private static final double SEEN = 0.1;

  private static final double FREQUENT = 50;

  private final Contexts contexts;
  private final Outcomes outcomes;
  private final Events events;
  private final double[] counts;

  /** One template's rows: their keys, how many features each has, and those features' slots. */
  private record Chosen(LongArrayList keys, IntArrayList sizes, IntArrayList slots) {}

  private FeatureSelection(Contexts contexts, Outcomes outcomes, Events events, double[] counts) {
    this.contexts = contexts;
    this.outcomes = outcomes;
    this.events = events;
    this.counts = counts;
  }

  static TemplateRows select(
      Contexts contexts,
      Outcomes outcomes,
      boolean backoff,
      Events events,
      double[] counts,
      Workers workers) {
    List<Template> templates = Template.all(contexts, backoff);
    IntArrayList firstRow = IntArrayList.of(0);
    LongArrayList keys = new LongArrayList();
    IntArrayList first = IntArrayList.of(0);
    IntArrayList slots = new IntArrayList();
    workers.forEach(
        templates,
        new FeatureSelection(contexts, outcomes, events, counts)::choose,
        chosen -> {
          keys.addAll(chosen.keys);
          firstRow.add(keys.size());
          chosen.sizes.forEach(size -> first.add(first.getInt(first.size() - 1) + size));
          slots.addAll(chosen.slots);
        });
    return new TemplateRows(
        templates,
        firstRow.toIntArray(),
        keys.toLongArray(),
        first.toIntArray(),
        slots.toIntArray(),
        Template.slotCount(outcomes));
  }

  private Chosen choose(Template template) {
    Long2ObjectLinkedOpenHashMap<IntArrayList> members = new Long2ObjectLinkedOpenHashMap<>();
    for (int context = 0; context < events.contexts.length; context++) {
      members
          .computeIfAbsent(events.contexts[context] & template.mask(), key -> new IntArrayList(1))
          .add(context);
    }
    Chosen chosen = new Chosen(new LongArrayList(), new IntArrayList(), new IntArrayList());
    double[] bySlot = new double[Template.slotCount(outcomes)];
    members.forEach(
        (key, sharing) -> {
          Interrupts.check();

          Arrays.fill(bySlot, 0);
          double total = count(template, sharing, bySlot);
          for (int outcome = 0; total >= FREQUENT && outcome < outcomes.count; outcome++) {
            long example = events.contexts[sharing.getInt(0)];
            int slot = template.slot(outcomes, outcome, contexts.atEnd(example));
            if (slot >= 0 && outcomes.isPossible(example, outcome)) {
              bySlot[slot] = SEEN;
            }
          }
          int before = chosen.slots.size();
          for (int slot = 0; slot < bySlot.length; slot++) {
            if (bySlot[slot] >= SEEN) {
              chosen.slots.add(slot);
            }
          }
          if (chosen.slots.size() > before) {
            chosen.keys.add(key);
            chosen.sizes.add(chosen.slots.size() - before);
          }
        });
    return chosen;
  }

  /** Adds a template's feature counts in some contexts, and returns the contexts' total count. */
  private double count(Template template, IntArrayList sharing, double[] bySlot) {
    double total = 0;
    for (int i = 0; i < sharing.size(); i++) {
      int context = sharing.getInt(i);
      boolean atEnd = contexts.atEnd(events.contexts[context]);
      for (int event = events.first[context]; event < events.first[context + 1]; event++) {
        int slot = template.slot(outcomes, events.outcome[event], atEnd);
        total += counts[event];
        if (slot >= 0) {
          bySlot[slot] += counts[event];
        }
      }
    }
    return total;
  }
}
