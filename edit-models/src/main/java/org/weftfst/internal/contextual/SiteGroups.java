package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Contexts in groups that differ only in C3, the output so far. Most features do not see that, so
 * {@link Features} sums them once for a group, and each context adds only the rows that do.
 */
final class SiteGroups {
  private static final int BATCH = 16;

  /** Group g has the contexts [first[g], first[g + 1]). */
  private final int[] first;

  private final Features features;

  /** By group, the features that all its contexts have. */
  private final Features.Site[] common;

  /** By context, its other rows. */
  private final int[][] ownRows;

  /**
   * By outcome, the slot that it shares with those that write the same, or -1: before the end of x,
   * and at it. Rows that see C3 also see t, so they add to no other shorthand.
   */
  private final int[] writing;

  private final int[] writingAtEnd;

  /** Takes contexts in the order of their keys, whose lowest digits are C3. */
  SiteGroups(Features features, Features.Site[] sites) {
    this.features = features;
    TemplateRows rows = features.templates;
    long written = features.contexts.writtenMask;
    boolean usersSeeOutput = features.users.stream().anyMatch(user -> (user.mask & written) != 0);
    long varying = usersSeeOutput ? 0 : written;
    boolean[] isOwn = new boolean[rows.key.length];
    for (int t = 0; t < rows.templates.size(); t++) {
      boolean varies = (rows.templates.get(t).mask() & varying) != 0;
      Arrays.fill(isOwn, rows.firstRow[t], rows.firstRow[t + 1], varies);
    }
    first =
        IntStream.rangeClosed(0, sites.length)
            .filter(
                c ->
                    c == 0
                        || c == sites.length
                        || ((sites[c].key ^ sites[c - 1].key) & ~varying) != 0)
            .toArray();
    common = new Features.Site[first.length - 1];
    for (int group = 0; group < common.length; group++) {
      Features.Site any = sites[first[group]];
      common[group] = new Features.Site(any.key, select(any.rows, isOwn, false), any.userRows);
    }
    ownRows =
        Arrays.stream(sites).map(site -> select(site.rows, isOwn, true)).toArray(int[][]::new);
    writing = writingSlots(features.outcomes, false);
    writingAtEnd = writingSlots(features.outcomes, true);
  }

  private static int[] select(int[] rows, boolean[] isOwn, boolean own) {
    IntArrayList selected = new IntArrayList(rows.length);
    for (int row : rows) {
      if (isOwn[row] == own) {
        selected.add(row);
      }
    }
    return selected.toIntArray();
  }

  private static int[] writingSlots(Outcomes outcomes, boolean atEnd) {
    Template anyEdit = new Template(0, true, true, true);
    return IntStream.range(0, outcomes.count).map(o -> anyEdit.slot(outcomes, o, atEnd)).toArray();
  }

  /** Returns the number of batches, which are runs of groups that share their working space. */
  int batches() {
    return (common.length + BATCH - 1) / BATCH;
  }

  /** Does something with a context's scores, as {@link Features#score} would set them. */
  interface Visitor {
    /**
     * Returns a term. For a gradient, it leaves the term's derivative by each score in its slot.
     */
    double visit(int context, double[] slots);
  }

  /** Sums terms over a batch's contexts, and adds their gradient unless the array is empty. */
  double sum(int batch, double[] theta, Visitor visitor, double[] slots, double[] gradient) {
    double[] scores = features.newSlots();
    double[] derivatives = features.newSlots();
    double sum = 0;
    for (int group = batch * BATCH; group < Math.min(common.length, (batch + 1) * BATCH); group++) {
      int[] shorthand = features.contexts.atEnd(common[group].key) ? writingAtEnd : writing;
      features.score(common[group], theta, scores);
      Arrays.fill(derivatives, 0);
      for (int context = first[group]; context < first[group + 1]; context++) {
        score(context, theta, scores, shorthand, slots);
        sum += visitor.visit(context, slots);
        if (gradient.length > 0) {
          addFeatures(context, slots, shorthand, derivatives, gradient);
        }
      }
      if (gradient.length > 0) {
        features.addFeatures(common[group], derivatives, gradient);
      }
    }
    return sum;
  }

  /** Sets a context's scores: those of its group, plus those of its own rows. */
  private void score(
      int context, double[] theta, double[] ofGroup, int[] shorthand, double[] slots) {
    Arrays.fill(slots, 0);
    int[] starts = features.templates.first;
    int[] slot = features.templates.slot;
    for (int row : ownRows[context]) {
      for (int feature = starts[row], end = starts[row + 1]; feature < end; feature++) {
        slots[slot[feature]] += theta[feature];
      }
    }
    for (int outcome = 0; outcome < shorthand.length; outcome++) {
      slots[outcome] += ofGroup[outcome] + (shorthand[outcome] < 0 ? 0 : slots[shorthand[outcome]]);
    }
  }

  /** Adds a context's derivatives to its group's, and to the gradient of its own rows. */
  private void addFeatures(
      int context, double[] slots, int[] shorthand, double[] ofGroup, double[] gradient) {
    Arrays.fill(slots, shorthand.length, slots.length, 0);
    for (int outcome = 0; outcome < shorthand.length; outcome++) {
      ofGroup[outcome] += slots[outcome];
      if (shorthand[outcome] >= 0) {
        slots[shorthand[outcome]] += slots[outcome];
      }
    }
    int[] starts = features.templates.first;
    int[] slot = features.templates.slot;
    for (int row : ownRows[context]) {
      for (int feature = starts[row], end = starts[row + 1]; feature < end; feature++) {
        gradient[feature] += slots[slot[feature]];
      }
    }
  }
}
