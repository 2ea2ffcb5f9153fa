package org.weftfst.internal.contextual;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;

/**
 * The template features that have weights. They are numbered from 0, template by template and row
 * by row.
 */
final class TemplateRows {
  final List<Template> templates;

  /**
   * Template t has rows [firstRow[t], firstRow[t + 1]), and row r has features [first[r], first[r +
   * 1]).
   */
  final int[] firstRow;

  final int[] first;

  /** By row, the digits that it applies to. */
  final long[] key;

  /** By feature, the slot that it adds to: see {@link Template}. */
  final int[] slot;

  private final Long2IntOpenHashMap[] rowByKey;

  /** By template, its mask. */
  final long[] masks;

  TemplateRows(
      List<Template> templates,
      int[] firstRow,
      long[] key,
      int[] first,
      int[] slot,
      int slotCount) {
    checkArgument(
        firstRow.length == templates.size() + 1
            && isRising(firstRow, key.length)
            && first.length == key.length + 1
            && isRising(first, slot.length)
            && allBelow(slot, slotCount),
        "its features do not fit its window");
    this.templates = templates;
    this.firstRow = firstRow;
    this.key = key;
    this.first = first;
    this.slot = slot;
    rowByKey = new Long2IntOpenHashMap[templates.size()];
    masks = new long[templates.size()];
    for (int t = 0; t < rowByKey.length; t++) {
      masks[t] = templates.get(t).mask();
      rowByKey[t] = new Long2IntOpenHashMap(firstRow[t + 1] - firstRow[t]);
      rowByKey[t].defaultReturnValue(-1);
      for (int row = firstRow[t]; row < firstRow[t + 1]; row++) {
        rowByKey[t].put(key[row], row);
      }
    }
  }

  private static boolean isRising(int[] offsets, int end) {
    for (int i = 1; i < offsets.length; i++) {
      if (offsets[i - 1] > offsets[i]) {
        return false;
      }
    }
    return offsets[0] == 0 && offsets[offsets.length - 1] == end;
  }

  private static boolean allBelow(int[] values, int end) {
    for (int value : values) {
      if (value < 0 || value >= end) {
        return false;
      }
    }
    return true;
  }

  static TemplateRows none() {
    return new TemplateRows(List.of(), new int[1], new long[0], new int[1], new int[0], 0);
  }

  static TemplateRows read(ModelInput in, Outcomes outcomes) {
    long[] masks = in.longs();
    int[] kinds = in.ints();
    checkArgument(masks.length == kinds.length, "its templates are incomplete");
    checkArgument(
        Arrays.stream(kinds).allMatch(kind -> kind >>> 3 == 0),
        "this release lacks one of its templates; upgrade Weft");
    List<Template> templates =
        IntStream.range(0, masks.length)
            .mapToObj(
                t ->
                    new Template(
                        masks[t], (kinds[t] & 1) != 0, (kinds[t] & 2) != 0, (kinds[t] & 4) != 0))
            .toList();
    return new TemplateRows(
        templates, in.ints(), in.longs(), in.ints(), in.ints(), Template.slotCount(outcomes));
  }

  void write(ModelOutput out) throws IOException {
    out.longs(templates.stream().mapToLong(Template::mask).toArray());
    out.ints(
        templates.stream()
            .mapToInt(t -> (t.reads() ? 1 : 0) | (t.inserts() ? 2 : 0) | (t.seesOutput() ? 4 : 0))
            .toArray());
    out.ints(firstRow);
    out.longs(key);
    out.ints(first);
    out.ints(slot);
  }

  /** Returns a template's row for a context, or -1. */
  int row(int template, long context) {
    return rowByKey[template].get(context & masks[template]);
  }

  /** Returns the rows that apply in a context. */
  int[] rowsOf(long context) {
    return rowsOf(context, 0);
  }

  /** As {@link #rowsOf(long)}, without the templates that look at any of some digits. */
  int[] rowsOf(long context, long hidden) {
    int[] rows = new int[rowByKey.length];
    int count = 0;
    for (int t = 0; t < rows.length; t++) {
      rows[count] = (masks[t] & hidden) == 0 ? row(t, context) : -1;
      count += rows[count] < 0 ? 0 : 1;
    }
    return Arrays.copyOf(rows, count);
  }
}
