package org.weftfst.internal.contextual;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A feature template of Cotterell, Peng and Eisner (2014), section 8.2, for edits s → t that read
 * or for those that insert: an insertion's s is empty, so its C2' is all of C2. A template has a
 * row of features for each value of the digits that it looks at, and each feature adds to one slot.
 *
 * <p>The slots are the outcomes, and then shorthands for several: {@link #readingSlot}, {@link
 * #insertingSlot}, and {@link #writingSlot}.
 *
 * @param mask the digits of a context that it looks at
 * @param reads whether it applies to edits that read, and to halting
 * @param inserts whether it applies to insertions
 * @param seesOutput whether it includes t
 */
record Template(long mask, boolean reads, boolean inserts, boolean seesOutput) {

  /** Returns the 14 backoff templates or only the full-context one, without duplicates. */
  static List<Template> all(Contexts contexts, boolean backoff) {
    Set<Template> templates = new LinkedHashSet<>();
    for (int parts = backoff ? 0 : 15; parts < 16; parts++) {
      boolean t = (parts & 1) != 0;
      long c1 = (parts & 2) != 0 ? contexts.leftMask : 0;
      boolean c2 = (parts & 4) != 0;
      long c3 = (parts & 8) != 0 ? contexts.writtenMask : 0;
      if (t || parts < 8) {
        templates.add(
            new Template(
                c1 | contexts.readMask | (c2 ? contexts.restMask : 0) | c3, true, false, t));
        templates.add(
            new Template(
                c1 | (c2 ? contexts.readMask | contexts.restMask : 0) | c3, false, true, t));
      }
    }
    if (backoff) {
      templates.add(new Template(0, true, true, true));
      templates.add(new Template(contexts.writtenMask, true, true, true));
    }
    return new ArrayList<>(templates);
  }

  static int readingSlot(Outcomes outcomes) {
    return outcomes.count;
  }

  static int insertingSlot(Outcomes outcomes) {
    return outcomes.count + 1;
  }

  /** Returns the slot of the edits that write a code: 0 for deletion, and W for halting. */
  static int writingSlot(Outcomes outcomes, int code) {
    return outcomes.count + 2 + code;
  }

  static int slotCount(Outcomes outcomes) {
    return writingSlot(outcomes, outcomes.width) + 1;
  }

  /** Returns the slot of this template's feature for an outcome, or -1 if it has none. */
  int slot(Outcomes outcomes, int outcome, boolean atEnd) {
    if (outcomes.inserts(outcome) ? !inserts : !reads) {
      return -1;
    }
    if (reads && inserts) {
      return outcome == outcomes.width
          ? -1
          : writingSlot(
              outcomes,
              atEnd && outcome == Outcomes.NO_OUTPUT ? outcomes.width : outcomes.written(outcome));
    }
    return seesOutput ? outcome : reads ? readingSlot(outcomes) : insertingSlot(outcomes);
  }
}
