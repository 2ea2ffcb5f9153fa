package org.weftfst.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A partition of the numbers from 0 that can be refined: mark some elements, then split their sets.
 */
final class Partition {
  /** The elements, set by set. Set s is at [begin[s], end[s]), its marked elements first. */
  final int[] elements;

  final int[] begin;
  final int[] end;

  /** By element. */
  final int[] set;

  int count;
  private final int[] place;
  private final int[] marked;
  private final IntArrayList touched = new IntArrayList();

  /**
   * Takes ownership of an array of each element's initial set. Sets are numbered from 0, and none
   * is empty.
   */
  Partition(int[] set) {
    this.set = set;
    count = Arrays.stream(set).max().orElse(-1) + 1;
    elements = new int[set.length];
    place = new int[set.length];
    begin = new int[set.length];
    end = new int[set.length];
    marked = new int[set.length];
    for (int each : set) {
      end[each]++;
    }
    for (int each = 0, total = 0; each < count; each++) {
      begin[each] = total;
      total += end[each];
      end[each] = begin[each];
    }
    for (int element = 0; element < set.length; element++) {
      place[element] = end[set[element]]++;
      elements[place[element]] = element;
    }
  }

  /** Marks an element that is not marked yet. */
  void mark(int element) {
    int owner = set[element];
    int boundary = begin[owner] + marked[owner];
    int displaced = elements[boundary];
    elements[place[element]] = displaced;
    place[displaced] = place[element];
    elements[boundary] = element;
    place[element] = boundary;
    if (marked[owner]++ == 0) {
      touched.add(owner);
    }
  }

  /**
   * Separates the marked from the unmarked in every set. The smaller part becomes a new, last set.
   */
  void split() {
    while (!touched.isEmpty()) {
      int old = touched.popInt();
      int boundary = begin[old] + marked[old];
      marked[old] = 0;
      if (boundary == end[old]) {
        continue;
      }
      if (boundary - begin[old] <= end[old] - boundary) {
        begin[count] = begin[old];
        end[count] = boundary;
        begin[old] = boundary;
      } else {
        begin[count] = boundary;
        end[count] = end[old];
        end[old] = boundary;
      }
      for (int i = begin[count]; i < end[count]; i++) {
        set[elements[i]] = count;
      }
      count++;
    }
  }
}
