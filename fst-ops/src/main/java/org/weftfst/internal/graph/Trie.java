package org.weftfst.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The prefix tree of some strings of labels. Nodes are numbered breadth first from the root, 0, so
 * that a node's children are consecutive, in order of label.
 */
public final class Trie {
  /** Node n's children are [firstChild[n], firstChild[n + 1]). */
  public final int[] firstChild;

  /** By node, the label that leads to it. */
  public final int[] label;

  /** By string, the node at which it ends. */
  public final int[] end;

  public Trie(List<int[]> strings) { this(strings, false); }

  /**
   * Sorts each node's strings by their next label, so that no shared prefix is compared twice.
   *
   * @param cut whether a string ends at the first node below the root that no other string reaches
   */
  public Trie(List<int[]> strings, boolean cut) {
    int[][] all = strings.toArray(new int[0][]);
    end = new int[all.length];
    // A string's next label in the high half, and its position in the low.
    long[] order = new long[all.length];
    Arrays.setAll(order, string -> string);
    long[] spare = new long[all.length];
    // The k-th node of a level has the strings [level[2k], level[2k + 1]) of that order.
    IntArrayList level = IntArrayList.of(0, all.length);
    IntArrayList below = new IntArrayList();
    IntArrayList labels = new IntArrayList(all.length + 1);
    IntArrayList children = new IntArrayList(all.length + 2);
    labels.add(0);
    for (int depth = 0; !level.isEmpty(); depth++) {
      for (int k = 0; k < level.size(); k += 2) {
        int from = level.getInt(k);
        int to = level.getInt(k + 1);
 if (cut && depth > 0 && to - from == 1) { end[(int) order[from]] = children.size(); to = from; }
 else { to = sortByNext(all, order, spare, from, to, depth, children.size()); }
        children.add(labels.size());
        addChildren(order, from, to, labels, below);
      }
      IntArrayList done = level;
      level = below;
      below = done;
      below.clear();
    }
    children.add(labels.size());
    firstChild = children.toIntArray();
    label = labels.toIntArray();
  }

  private static void addChildren(
      long[] order, int from, int to, IntArrayList labels, IntArrayList ranges) {
    for (int at = from; at < to; ) {
      int next = (int) (order[at] >> 32);
      ranges.add(at);
      while (at < to && (int) (order[at] >> 32) == next) {
        at++;
      }
      ranges.add(at);
      labels.add(next);
    }
  }

  /** Drops the strings that end at a node, sorts the rest, and returns where those end. */
  private int sortByNext(
      int[][] strings, long[] order, long[] spare, int from, int to, int depth, int node) {
    int kept = from;
    boolean sorted = true;
    for (int at = from; at < to; at++) {
      int string = (int) order[at];
      if (strings[string].length == depth) {
        end[string] = node;
      } else {
        order[kept] = (long) strings[string][depth] << 32 | string;
        sorted &= kept == from || order[kept - 1] < order[kept];
        kept++;
      }
    }
    if (!sorted) {
      sortByLabel(order, spare, from, kept);
    }
    return kept;
  }

  /** Counts the labels where they are few beside the strings, which takes no comparisons. */
  private static void sortByLabel(long[] order, long[] spare, int from, int to) {
    int least = Integer.MAX_VALUE;
    int most = Integer.MIN_VALUE;
    for (int at = from; at < to; at++) {
      least = Math.min(least, (int) (order[at] >> 32));
      most = Math.max(most, (int) (order[at] >> 32));
    }
    if ((long) most - least > 2L * (to - from)) {
      Arrays.sort(order, from, to);
      return;
    }
    int[] next = new int[most - least + 2];
    System.arraycopy(order, from, spare, from, to - from);
    for (int at = from; at < to; at++) {
      next[(int) (spare[at] >> 32) - least + 1]++;
    }
    for (int label = 1; label < next.length; label++) {
      next[label] += next[label - 1];
    }
    for (int at = from; at < to; at++) {
      order[from + next[(int) (spare[at] >> 32) - least]++] = spare[at];
    }
  }

  public int nodeCount() {
    return label.length;
  }

  /** Returns the node that a string leads to, or -1. */
  public int find(int[] string) {
    int node = 0;
    for (int at = 0; at < string.length && node >= 0; at++) {
      node =
          Math.max(
              -1, Arrays.binarySearch(label, firstChild[node], firstChild[node + 1], string[at]));
    }
    return node;
  }
}
