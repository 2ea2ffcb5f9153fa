package org.weftfst.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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

  public Trie(List<int[]> strings) {
    int[] order = IntStream.range(0, strings.size()).toArray();
    IntArrays.mergeSort(order, (a, b) -> Arrays.compare(strings.get(a), strings.get(b)));
    List<int[]> sorted = Arrays.stream(order).mapToObj(strings::get).toList();
    end = new int[order.length];
    // By node: its strings are [from, to) of the sorted ones, and share their first depth labels.
    IntArrayList from = IntArrayList.of(0);
    IntArrayList to = IntArrayList.of(sorted.size());
    IntArrayList depths = IntArrayList.of(0);
    IntArrayList labels = IntArrayList.of(0);
    IntArrayList children = new IntArrayList();
    for (int node = 0; node < labels.size(); node++) {
      children.add(labels.size());
      int depth = depths.getInt(node);
      int at = from.getInt(node);
      int limit = to.getInt(node);
      for (; at < limit && sorted.get(at).length == depth; at++) {
        end[order[at]] = node;
      }
      while (at < limit) {
        int next = sorted.get(at)[depth];
        from.add(at);
        while (at < limit && sorted.get(at)[depth] == next) {
          at++;
        }
        to.add(at);
        depths.add(depth + 1);
        labels.add(next);
      }
    }
    children.add(labels.size());
    firstChild = children.toIntArray();
    label = labels.toIntArray();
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
